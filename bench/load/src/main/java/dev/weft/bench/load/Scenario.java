package dev.weft.bench.load;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** One comparison. Of the servers that can take part, those in {@code usual} do unless others are asked for. */
record Scenario(String name, String title, Cores cores, Set<String> usual, List<Entry> entries, List<Target> targets) {
    /** A row of the results: one process of a server, under one load. */
    record Entry(String label, String server, Program program, Load load) {}

    /** Returns this scenario with a row for each of these other builds of the reference app, under its file's name. */
    Scenario beside(List<Path> jars) {
        var all = new ArrayList<>(entries);
        for (Entry weft : entries) {
            if (weft.label.equals("Weft")) {
                for (Path jar : jars) {
                    String label = String.valueOf(jar.getFileName());
                    all.add(new Entry(label, weft.server, weft.program.withReferenceApp(jar), weft.load));
                }
            }
        }
        return new Scenario(name, title, cores, usual, all, targets);
    }

    /** Returns the entries of these servers, or the usual ones if there are none. */
    List<Entry> entriesOf(Set<String> servers) {
        Set<String> wanted = servers.isEmpty() ? usual : servers;
        return entries.stream().filter(entry -> wanted.contains(entry.server)).toList();
    }
}
