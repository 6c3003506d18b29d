package dev.weft.server;

import dev.weft.protocol.Limits;
import dev.weft.server.internal.connection.Timeouts;
import dev.weft.server.internal.io.Poller;
import dev.weft.server.internal.io.nio.NioProvider;
import dev.weft.server.internal.lifecycle.BoundListener;
import dev.weft.server.internal.lifecycle.Transport;
import dev.weft.server.internal.lifecycle.TransportSettings;
import dev.weft.server.internal.scheduling.ServerThreads;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.function.UnaryOperator;

/** A transport with one loop, for the settings that a server's builder does not offer. It gives up soon if it keeps failing. */
record BareTransport(Transport transport, SocketAddress address) implements AutoCloseable {
    /** This is each of the three timeouts. */
    static final Duration TIMEOUT = Duration.ofMillis(80);

    private static final Duration RECOVERY_TIMEOUT = Duration.ofMillis(200);

    static BareTransport start(Handler handler, LongSupplier clock, UnaryOperator<Poller> wrapper) throws IOException {
        var io = NioProvider.open(1);
        var socket = io.listen(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
        var threads = ServerThreads.forLoops(1);
        var timeouts = new Timeouts(TIMEOUT, TIMEOUT, TIMEOUT);
        var transport = new Transport(
                List.of(wrapper.apply(io.pollers().getFirst())),
                List.of(new BoundListener(socket, null, null, false)),
                threads,
                new Dispatcher(handler, BodyLimits.DEFAULTS, InstantSource.system(), threads),
                new TransportSettings(Limits.defaults(), timeouts, Integer.MAX_VALUE, clock, true, RECOVERY_TIMEOUT));
        transport.start();
        return new BareTransport(transport, socket.address());
    }

    @Override
    public void close() {
        transport.beginStop(Duration.ZERO);
    }
}
