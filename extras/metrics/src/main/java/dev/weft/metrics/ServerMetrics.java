package dev.weft.metrics;

import dev.weft.server.Server;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.binder.BaseUnits;
import io.micrometer.core.instrument.binder.MeterBinder;

/**
 * A server's own meters: the gauge {@code http.server.connections.active}, and the counter {@code http.server.io} in bytes,
 * whose tag {@code direction} is {@code receive} or {@code transmit}. They cost nothing until they are read.
 *
 * <p>After a restart, bind the new server to the same registry. The gauge then follows it, and the counters go on from where
 * they were.
 */
public final class ServerMetrics implements MeterBinder {
    private final Server server;
    private final Tags tags;

    private ServerMetrics(Server server, Tags tags) {
        this.server = server;
        this.tags = tags;
    }

    /** Takes tags as name, value, name, value and so on. Servers that share a registry and tags are added up. */
    public static ServerMetrics of(Server server, String... tags) {
        return new ServerMetrics(server, Tags.of(tags));
    }

    @Override
    public void bindTo(MeterRegistry registry) {
        ServerTotals totals = ServerTotals.of(registry, tags);
        totals.add(server);
        // Counters hold the totals weakly, so the gauge must keep them alive.
        Gauge.builder("http.server.connections.active", totals, ServerTotals::connections)
                .description("The open connections")
                .strongReference(true)
                .tags(tags)
                .register(registry);
        bytes(FunctionCounter.builder("http.server.io", totals, ServerTotals::bytesRead), "receive", registry);
        bytes(FunctionCounter.builder("http.server.io", totals, ServerTotals::bytesWritten), "transmit", registry);
    }

    private void bytes(FunctionCounter.Builder<ServerTotals> counter, String direction, MeterRegistry registry) {
        counter.description("The bytes of HTTP, with heads and framing")
                .baseUnit(BaseUnits.BYTES)
                .tags(tags.and("direction", direction))
                .register(registry);
    }
}
