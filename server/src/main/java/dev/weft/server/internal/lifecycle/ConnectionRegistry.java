package dev.weft.server.internal.lifecycle;

import dev.weft.server.internal.connection.Connection;
import dev.weft.server.internal.connection.ConnectionCounters;
import dev.weft.server.internal.connection.ConnectionFactory;
import dev.weft.server.internal.io.BufferPool;
import dev.weft.server.internal.io.Endpoint;
import dev.weft.server.internal.io.Poller;
import dev.weft.server.internal.io.SocketEndpoint;
import dev.weft.server.internal.io.tls.TlsEndpoint;
import dev.weft.server.internal.io.tls.TlsEngines;
import dev.weft.server.internal.scheduling.SelectorLoop;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Opens a server's connections, and finds those that are open. It keeps no list of its own, since the pollers know them all.
 * Thread-safe.
 */
final class ConnectionRegistry {
    private final List<Poller> pollers;
    private final List<SelectorLoop> loops;
    private final List<BufferPool> tlsBuffers;
    private final ConnectionFactory factory;
    private final ConnectionCounters counters;
    private final Executor threads;
    private final int maxConnections;

    ConnectionRegistry(
            List<Poller> pollers,
            List<SelectorLoop> loops,
            ConnectionFactory factory,
            ConnectionCounters counters,
            Executor threads,
            int maxConnections) {
        this.pollers = pollers;
        this.loops = loops;
        this.tlsBuffers = BufferPool.create(loops.size(), false);
        this.factory = factory;
        this.counters = counters;
        this.threads = threads;
        this.maxConnections = maxConnections;
    }

    int loopCount() {
        return loops.size();
    }

    boolean isEmpty() {
        return counters.open() == 0;
    }

    boolean isFull() {
        return counters.open() >= maxConnections;
    }

    /** Returns how many more connections the limit allows if those that only wait for their client's close do not count. */
    int freeSlotsIgnoringLingering() {
        var lingering = new AtomicInteger();
        int open = counters.open();
        forEach(connection -> {
            if (connection.isLingering()) {
                lingering.incrementAndGet();
            }
        });
        return maxConnections - Math.max(0, open - lingering.get());
    }

    /** Starts to serve a client that was accepted for the loop with that index. If this throws, the caller must close it. */
    Connection open(SocketEndpoint socket, int loop, @Nullable TlsEngines tls) {
        Endpoint endpoint = tls == null ? socket : new TlsEndpoint(socket, tls, tlsBuffers.get(loop), threads);
        return factory.open(endpoint, loops.get(loop));
    }

    void forEach(Consumer<Connection> action) {
        for (Poller poller : pollers) {
            poller.forEachListener(listener -> {
                if (listener instanceof Connection connection) {
                    action.accept(connection);
                }
            });
        }
    }
}
