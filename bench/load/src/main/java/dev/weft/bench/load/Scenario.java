package dev.weft.bench.load;

import java.util.List;
import java.util.Set;

/** One comparison. Of the servers that can take part, those in {@code usual} do unless others are asked for. */
record Scenario(String name, String title, Cores cores, Set<String> usual, List<Entry> entries, List<Target> targets) {
    /** A row of the results: one process of a server, under one load. */
    record Entry(String label, String server, Program program, Load load) {}

    /** Returns the entries of these servers, or the usual ones if there are none. */
    List<Entry> entriesOf(Set<String> servers) {
        Set<String> wanted = servers.isEmpty() ? usual : servers;
        return entries.stream().filter(entry -> wanted.contains(entry.server)).toList();
    }
}
