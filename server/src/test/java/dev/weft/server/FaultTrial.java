package dev.weft.server;

import static dev.weft.server.RawClient.request;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.weft.server.internal.InjectedError;
import dev.weft.server.internal.faults.Faults;
import dev.weft.server.internal.faults.Trial;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import javax.net.SocketFactory;
import javax.net.ssl.SSLContext;

/** One server with faults. The rewriting loader loads this class, so the server is the rewritten one. */
final class FaultTrial implements Trial {
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(30);

    /** The clock stands still unless a scenario lets it run, so this only makes the sweeps frequent. */
    private static final Duration TIMEOUT = Duration.ofMillis(32);

    private static final int INLINE_REQUESTS = 2100;

    private final Faults faults;
    private final FaultRoutes routes;
    private final SSLContext tls;
    private final AtomicLong millis = new AtomicLong();
    private volatile long millisPerReading;
    private ServerSocketChannel listener;
    private Server server;

    FaultTrial(Faults faults, Path file, SSLContext tls) {
        this.faults = faults;
        this.routes = new FaultRoutes(file);
        this.tls = tls;
    }

    @Override
    public void expectRecovery(String name, boolean clientsMayFail) throws Exception {
        FaultScenario scenario = FaultScenario.valueOf(name);
        SocketFactory sockets = scenario == FaultScenario.TLS ? tls.getSocketFactory() : SocketFactory.getDefault();
        start(scenario);
        millisPerReading = scenario == FaultScenario.TIMEOUTS ? TIMEOUT.toMillis() : 0;
        faults.setArmed(true);

        // With a clock that races, a connection may time out before its client has sent anything.
        new FaultClients(server, routes, sockets, clientsMayFail || millisPerReading > 0).play(scenario);

        millisPerReading = 0;
        if (scenario != FaultScenario.GRACEFUL_STOP && scenario != FaultScenario.FORCED_STOP) {
            await("the connections close", () -> server.connectionCount() == 0 && !faults.hasOpenSockets());
            await("the handlers end", () -> !routes.hasWaitingHandlers());
            faults.setArmed(false);
            // Connections go to the loops in turn.
            for (int i = 0; i < Runtime.getRuntime().availableProcessors(); i++) {
                try (var client = new RawClient(server, sockets.createSocket())) {
                    assertThat(client.get("/").body()).isEqualTo("ok");
                }
            }
        }
        long start = System.nanoTime();
        server.stop(scenario == FaultScenario.FORCED_STOP ? Duration.ZERO : LONGEST_WAIT);
        assertThat(Duration.ofNanos(System.nanoTime() - start))
                .as("the stop ends before its grace")
                .isLessThan(LONGEST_WAIT);
        server.await();
        awaitRelease();
    }

    @Override
    public void expectGivingUp() throws Exception {
        start(FaultScenario.OFFLOADED_REQUESTS);
        faults.setArmed(true);

        try (var _ = new RawClient(server, new Socket())) {
            await("the server gives up", () -> {
                faults.skip(Duration.ofSeconds(1));
                return !server.isRunning();
            });
            assertThatIllegalStateException().isThrownBy(server::await).withCauseInstanceOf(InjectedError.class);
        }

        awaitRelease();
    }

    @Override
    public void close() {
        faults.setArmed(false);
        if (server != null) {
            server.stop(Duration.ZERO);
        }
    }

    private void start(FaultScenario scenario) throws Exception {
        listener = ServerSocketChannel.open().bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
        var builder = Server.builder()
                .listen(Listener.of(listener))
                .clock(() -> Instant.ofEpochMilli(millis.addAndGet(millisPerReading)))
                .headTimeout(TIMEOUT)
                .stallTimeout(TIMEOUT)
                .stopTimeout(LONGEST_WAIT.multipliedBy(2));
        switch (scenario) {
            case TLS -> builder.tls(Tls.of(tls));
            case EXECUTOR -> builder.executor(Thread::startVirtualThread);
            case CONNECTION_LIMIT, GRACEFUL_STOP -> builder.maxConnections(1);
            default -> {}
        }
        server = faults.applyTo(() -> builder.start(routes));
        if (scenario == FaultScenario.INLINE_REQUEST_BLOCKS || scenario == FaultScenario.INLINE_REQUEST_READS) {
            requestUntilInline();
        }
    }

    /** Goes on well past the first inline request, so that the route stays inline after one slow answer. */
    private void requestUntilInline() throws IOException {
        int batch = 300;
        try (var client = new RawClient(server, new Socket())) {
            for (int inline = 0; inline < INLINE_REQUESTS; ) {
                client.send(request("GET /inline").repeat(batch));
                for (int i = 0; i < batch; i++) {
                    inline += client.reply().body().equals("ok, inline") ? 1 : 0;
                }
            }
        }
    }

    /** A channel keeps its descriptor for as long as it is registered with a selector. */
    private void awaitRelease() {
        await("the port closes", () -> !listener.isOpen() && !listener.isRegistered());
        await("all sockets close", () -> server.connectionCount() == 0 && !faults.hasOpenSockets());
        await("all handlers end", () -> !routes.hasWaitingHandlers());
    }

    private static void await(String event, BooleanSupplier happened) {
        long start = System.nanoTime();
        while (!happened.getAsBoolean()) {
            if (System.nanoTime() - start > LONGEST_WAIT.toNanos()) {
                throw new AssertionError("waited in vain until " + event);
            }
            LockSupport.parkNanos(1_000_000);
        }
    }
}
