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
 */
public final class ServerMetrics implements MeterBinder {
    private final Server server;
    private final Tags tags;

    private ServerMetrics(Server server, Tags tags) {
        this.server = server;
        this.tags = tags;
    }

    /** Takes tags as name, value, name, value and so on. Servers that share a registry need different ones. */
    public static ServerMetrics of(Server server, String... tags) {
        return new ServerMetrics(server, Tags.of(tags));
    }

    @Override
    public void bindTo(MeterRegistry registry) {
        // Counters hold the server weakly. This reference keeps it for them, even if the program has let go of it.
        Gauge.builder("http.server.connections.active", server, Server::connectionCount)
                .description("The open connections")
                .strongReference(true)
                .tags(tags)
                .register(registry);
        bytes(FunctionCounter.builder("http.server.io", server, Server::bytesRead), "receive", registry);
        bytes(FunctionCounter.builder("http.server.io", server, Server::bytesWritten), "transmit", registry);
    }

    private void bytes(FunctionCounter.Builder<Server> counter, String direction, MeterRegistry registry) {
        counter.description("The bytes of HTTP, with heads and framing")
                .baseUnit(BaseUnits.BYTES)
                .tags(tags.and("direction", direction))
                .register(registry);
    }
}
