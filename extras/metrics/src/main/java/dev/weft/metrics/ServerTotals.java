package dev.weft.metrics;

import dev.weft.server.Server;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import java.lang.ref.WeakReference;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;

/**
 * The figures of all servers that were bound to one registry with the same tags. A registry keeps the first meter of each name,
 * so after a restart the old meters must come to read the new server. This object's monitor guards its fields.
 */
final class ServerTotals {
    /** The values are weak too, because a server's handler usually refers to the registry. Guarded by the class's monitor. */
    private static final Map<MeterRegistry, Map<Tags, WeakReference<ServerTotals>>> BOUND = new WeakHashMap<>();

    private final Set<Server> servers = new HashSet<>();
    private final Set<Server> released = Collections.newSetFromMap(new WeakHashMap<>());
    private long readByStopped;
    private long writtenByStopped;

    /** Returns the totals that the registry's meters with these tags read, or new ones. A meter must hold them strongly. */
    static synchronized ServerTotals of(MeterRegistry registry, Tags tags) {
        var byTags = BOUND.computeIfAbsent(registry, _ -> new HashMap<>());
        WeakReference<ServerTotals> known = byTags.get(tags);
        ServerTotals totals = known == null ? null : known.get();
        if (totals == null) {
            totals = new ServerTotals();
            byTags.put(tags, new WeakReference<>(totals));
        }
        return totals;
    }

    synchronized void add(Server server) {
        releaseStopped();
        if (!released.contains(server)) {
            servers.add(server);
        }
    }

    synchronized long connections() {
        releaseStopped();
        return servers.stream().mapToLong(Server::connectionCount).sum();
    }

    synchronized long bytesRead() {
        return readByStopped + servers.stream().mapToLong(Server::bytesRead).sum();
    }

    synchronized long bytesWritten() {
        return writtenByStopped
                + servers.stream().mapToLong(Server::bytesWritten).sum();
    }

    /** Keeps only the counts of a server that has stopped, so that its handlers can be collected. */
    private void releaseStopped() {
        for (var each = servers.iterator(); each.hasNext(); ) {
            Server server = each.next();
            if (!server.isRunning() && server.connectionCount() == 0) {
                readByStopped += server.bytesRead();
                writtenByStopped += server.bytesWritten();
                released.add(server);
                each.remove();
            }
        }
    }
}
