package dev.weft.server;

import static dev.weft.server.RawClient.request;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.nio.channels.ServerSocketChannel;
import java.time.Duration;
import java.util.ArrayList;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LifecycleTest extends ServerFixture {
    private static final Handler HELLO = request -> Response.text("hello");
    private static final Duration FOR_EVER = Duration.ofSeconds(Long.MAX_VALUE);

    private final CountDownLatch entered = new CountDownLatch(1);
    private final CountDownLatch release = new CountDownLatch(1);

    @Test
    void aServerIsReadyOnItsRealPortAndCountsItsConnections() throws Exception {
        var ready = new ArrayList<String>();
        builder.onReady(started -> ready.add(started.uri() + " " + started.isRunning()));
        var client = start(HELLO);
        client.get("/");
        connect().get("/");

        assertThat(ready).containsExactly("http://127.0.0.1:" + client.socket.getPort() + "/ true");
        assertThat(server.connectionCount()).isEqualTo(2);
        client.close();
        await(() -> server.connectionCount() == 1);
    }

    @Test
    void aServerListensOnIpv6() throws IOException {
        assumeTrue(NetworkInterface.getByInetAddress(InetAddress.ofLiteral("::1")) != null, "no IPv6 loopback");
        builder.host("::1");

        assertThat(start(HELLO).get("/").body()).isEqualTo("hello");
        assertThat(server.uri()).hasToString("http://[::1]:" + server.port() + "/");
    }

    @Test
    void aTakenPortIsNamedAndIsFreeAgainAfterTheStop() throws IOException {
        start(HELLO).get("/");
        builder.port(server.port());

        assertThatIOException()
                .isThrownBy(() -> builder.start(HELLO))
                .withMessageContaining("127.0.0.1 port " + server.port());
        server.close();
        assertThat(start(HELLO).get("/").body()).isEqualTo("hello");
    }

    @Test
    void aReadyCallbackThatThrowsLeavesNoServerBehind() {
        builder.onReady(started -> {
            server = started;
            throw new IllegalStateException("no");
        });

        assertThatIllegalStateException().isThrownBy(() -> builder.start(HELLO));
        assertThatIOException().isThrownBy(this::connect);
    }

    @Test
    void badSettingsAreRefusedByName() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> builder.port(65_536))
                .withMessageContaining("port");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> builder.maxFields(0))
                .withMessageContaining("maxFields");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> builder.idleTimeout(Duration.ofSeconds(-1)))
                .withMessageContaining("idleTimeout");
    }

    @Test
    void aStopClosesIdleConnectionsAndLetsARunningRequestFinish() throws Exception {
        var busy = start(request -> {
            if (!request.segments().isEmpty()) {
                entered.countDown();
                release.await();
            }
            return Response.text("done");
        });
        var idle = connect();
        idle.get("/");
        busy.send(request("GET /wait"));
        entered.await();

        Thread stopper = Thread.startVirtualThread(() -> server.stop(FOR_EVER));
        assertThat(idle.rest()).isEmpty();
        assertThat(server.isRunning()).isFalse();
        assertThat(stopper.isAlive()).isTrue();
        release.countDown();

        assertThat(busy.reply().body()).isEqualTo("done");
        assertThat(busy.rest()).isEmpty();
        busy.close();
        stopper.join();
        assertThatIOException().isThrownBy(this::connect);
    }

    @Test
    void atAStopClientsThatDoNotCloseLeaveRoomForTheQueuedOnes() throws Exception {
        builder.maxConnections(1);
        start(HELLO).get("/");
        var queued = new ArrayList<RawClient>();
        for (int i = 0; i < 6; i++) {
            queued.add(connect().send(request("GET /")));
        }

        // If each client kept its place while the server waits for its close, this grace would serve two of them.
        Thread stopper = Thread.startVirtualThread(() -> server.stop(Duration.ofSeconds(9)));

        for (RawClient client : queued) {
            assertThat(client.reply().body()).isEqualTo("hello");
        }
        for (RawClient client : queued) {
            client.close();
        }
        stopper.join();
    }

    @Test
    void aStopInterruptsHandlersAtItsDeadline() throws Exception {
        var interrupted = new CompletableFuture<Void>();
        var client = start(request -> {
            entered.countDown();
            try {
                release.await();
            } catch (InterruptedException e) {
                interrupted.complete(null);
            }
            return Response.text("late");
        });
        client.send(request("GET /"));
        entered.await();

        server.stop(Duration.ofMillis(10));

        assertThat(interrupted).isDone();
        assertThatIOException().isThrownBy(client::reply);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/handler", "/wrapped", "/writer", "/stream", "/tunnel"})
    void whatAStopInterruptsIsNotLoggedAsAFailure(String path) throws Exception {
        var client = start(request -> switch (request.target().path()) {
            case "/handler" -> {
                enterAndWait();
                yield Response.text("late");
            }
            case "/wrapped" -> {
                try {
                    enterAndWait();
                } catch (InterruptedException e) {
                    throw new IllegalStateException(e);
                }
                yield Response.text("late");
            }
            case "/writer" -> Response.of("text/plain", Body.writer(_ -> enterAndWait()));
            case "/stream" ->
                Response.of("text/plain", Body.writer(out -> {
                    try (var quiet = new PipedInputStream(new PipedOutputStream())) {
                        entered.countDown();
                        quiet.transferTo(out);
                    }
                }));
            default -> Response.upgrade("x", _ -> enterAndWait());
        });
        client.send(request("GET " + path, "Connection: Upgrade", "Upgrade: x"));
        entered.await();

        server.stop(Duration.ZERO);

        assertThat(log).isEmpty();
    }

    @Test
    void aFaultOfAnInterruptedHandlerIsStillLogged() throws Exception {
        start(_ -> {
                    try {
                        enterAndWait();
                    } catch (InterruptedException _) {
                        throw new IllegalStateException("a fault");
                    }
                    return Response.text("late");
                })
                .send(request("GET /"));
        entered.await();

        server.stop(Duration.ZERO);

        assertThat(log.take().getThrown()).hasMessage("a fault");
    }

    @Test
    void anInterruptWithoutAStopIsLogged() throws Exception {
        start(_ -> {
                    throw new InterruptedException("stray");
                })
                .send(request("GET /"));

        assertThat(log.take().getThrown()).hasMessage("stray");
    }

    @Test
    void aStartThatFailsClosesAGivenChannelThatItDidNotComeTo() throws Exception {
        try (var unbound = ServerSocketChannel.open();
                var later = ServerSocketChannel.open()) {
            builder.listen(Listener.of(unbound)).listen(Listener.of(later));

            assertThatIOException().isThrownBy(() -> builder.start(_ -> Response.text("")));
            assertThat(later.isOpen()).isFalse();
        }
    }

    @Test
    void aStopTellsAResponseThatWouldGoOnForEver() throws Exception {
        var client = start(request -> {
            request.onServerStop(release::countDown);
            entered.countDown();
            release.await();
            return Response.text("told");
        });
        client.send(request("GET /", "Connection: close"));
        entered.await();

        server.stop(FOR_EVER);

        assertThat(client.reply().body()).isEqualTo("told");
    }

    @Test
    void pastTheConnectionLimitAClientWaitsUntilAnotherLeaves() throws Exception {
        builder.maxConnections(1);
        var first = start(HELLO);
        var second = connect().send(request("GET /"));
        first.get("/");
        first.get("/");
        assertThat(server.connectionCount()).isEqualTo(1);

        first.close();

        assertThat(second.reply().body()).isEqualTo("hello");
    }

    @Test
    void aHandlerCanStopItsOwnServer() throws Exception {
        var ready = new CompletableFuture<Server>();
        builder.onReady(ready::complete);
        var client = start(request -> {
            ready.get().stop(FOR_EVER);
            return Response.text("bye");
        });

        assertThat(client.get("/").body()).isEqualTo("bye");
        server.await();
    }

    private void enterAndWait() throws InterruptedException {
        entered.countDown();
        release.await();
    }
}
