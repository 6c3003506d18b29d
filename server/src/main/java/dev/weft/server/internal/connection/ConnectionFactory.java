package dev.weft.server.internal.connection;

import dev.weft.protocol.Limits;
import dev.weft.server.internal.exchange.CallFactory;
import dev.weft.server.internal.io.Endpoint;
import dev.weft.server.internal.scheduling.SelectorLoop;

/** Makes the connections of one server. */
public final class ConnectionFactory {
    private final Limits limits;
    private final Timeouts timeouts;
    private final CallFactory calls;
    private final ConnectionCounters counters;

    public ConnectionFactory(Limits limits, Timeouts timeouts, CallFactory calls, ConnectionCounters counters) {
        this.limits = limits;
        this.timeouts = timeouts;
        this.calls = calls;
        this.counters = counters;
    }

    /** Starts to serve a client whose endpoint that loop polls. If this throws, the caller must close the endpoint. */
    public Connection open(Endpoint endpoint, SelectorLoop loop) {
        var connection = new Connection(endpoint, loop, limits, new Deadlines(timeouts), calls, counters);
        connection.start();
        return connection;
    }
}
