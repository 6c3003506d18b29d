package dev.weft.server;

import static dev.weft.server.RawClient.request;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicReference;
import okhttp3.tls.HandshakeCertificates;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Where a server listens, and the threads, clock and settings that it is given. */
class RunningTest extends ServerFixture {
    private static final Handler HELLO = request -> Response.text("hello");

    @TempDir
    Path folder;

    private static String ask(SocketAddress address) throws IOException {
        try (var channel = SocketChannel.open(address)) {
            channel.write(ByteBuffer.wrap("GET / HTTP/1.0\r\n\r\n".getBytes(UTF_8)));
            return new String(Channels.newInputStream(channel).readAllBytes(), UTF_8);
        }
    }

    @Test
    void oneServerHasAUnixSocketAGivenChannelAndAPortWithTlsOfItsOwn() throws IOException {
        Path socket = folder.resolve("s");
        Path file = Files.writeString(folder.resolve("f"), "x".repeat(500_000) + "hello");
        var given = ServerSocketChannel.open().bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
        var tls = Tls.of(new HandshakeCertificates.Builder().build().sslContext());
        server = builder.listen(Listener.unix(socket))
                .listen(Listener.of(given))
                .listen(Listener.tcp("127.0.0.1", 0).withTls(tls))
                .start(request -> Response.file(file));

        assertThat(ask(server.addresses().get(0))).endsWith("hello");
        assertThat(ask(server.addresses().get(1))).endsWith("hello");
        assertThat(ask(server.addresses().get(2))).contains("speaks HTTPS");
        assertThat(server.address()).isEqualTo(given.getLocalAddress());
        server.close();
        assertThat(socket).doesNotExist();
        assertThat(given.isOpen()).isFalse();
    }

    @Test
    void aDeadSocketIsReplacedButNeitherALiveOneNorAnotherFile() throws IOException {
        Path socket = folder.resolve("s");
        Path precious = Files.writeString(folder.resolve("f"), "kept");
        ServerSocketChannel.open(StandardProtocolFamily.UNIX)
                .bind(UnixDomainSocketAddress.of(socket))
                .close();

        server = builder.listen(Listener.unix(socket)).start(HELLO);

        assertThatIOException().isThrownBy(() -> builder.start(HELLO)).withMessageContaining(socket.toString());
        assertThatIOException()
                .isThrownBy(
                        () -> Server.builder().listen(Listener.unix(precious)).start(HELLO));
        assertThat(precious).hasContent("kept");
        assertThat(ask(server.addresses().getFirst())).endsWith("hello");
        assertThatIllegalStateException().isThrownBy(server::port);
    }

    @Test
    void aListenerThatFailsClosesThoseBeforeIt() {
        builder.listen(Listener.unix(folder.resolve("s"))).listen(Listener.unix(folder.resolve("missing/s")));

        assertThatIOException().isThrownBy(() -> builder.start(HELLO)).withMessageContaining("missing");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void handlersRunOnAGivenExecutorHoweverQuickTheyAre() throws IOException {
        try (var pool = Executors.newSingleThreadExecutor(task -> new Thread(task, "mine"))) {
            builder.executor(pool);
            var client = start(request -> Response.text(Thread.currentThread().getName() + request.text()));

            for (int i = 0; i < 1500; i++) {
                assertThat(client.send(request("PUT /", "Content-Length: 1") + "!")
                                .reply()
                                .body())
                        .isEqualTo("mine!");
            }
        }
    }

    @Test
    void aRequestThatTheExecutorRejectsIsA503() throws IOException {
        builder.executor(task -> {
            throw new RejectedExecutionException();
        });

        assertThat(start(HELLO).get("/").status()).isEqualTo(503);
    }

    @Test
    void aHandlerOnAnExecutorCanStopItsServerAndIsInterruptedAtTheDeadline() throws Exception {
        var ready = new CompletableFuture<Server>();
        var interrupted = new CompletableFuture<Void>();
        builder.executor(task -> new Thread(task).start()).onReady(ready::complete);
        start(request -> {
                    ready.get().stop(Duration.ofMillis(10));
                    try {
                        new CountDownLatch(1).await();
                    } catch (InterruptedException e) {
                        interrupted.complete(null);
                    }
                    return Response.text("");
                })
                .send(request("GET /"));

        server.await();

        assertThat(interrupted).isDone();
    }

    @Test
    void aGivenClockSetsTheDateAndDrivesTheTimeouts() throws Exception {
        var now = new AtomicReference<>(Instant.parse("2001-02-03T04:05:06Z"));
        builder.clock(now::get).idleTimeout(Duration.ofDays(1));

        assertThat(start(HELLO).get("/").headers().get("date")).contains("Sat, 03 Feb 2001 04:05:06 GMT");
        await(() -> {
            now.set(now.get().plus(Duration.ofHours(1)));
            return server.connectionCount() == 0;
        });
    }

    @Test
    void aStopStillServesTheFirstRequestOfANewConnection() throws Exception {
        builder.clock(() -> Instant.EPOCH);
        var used = start(HELLO);
        used.get("/");
        var fresh = connect();

        Thread stopper = Thread.startVirtualThread(server::close);
        assertThat(used.rest()).isEmpty();

        assertThat(fresh.get("/").headers().get("connection")).contains("close");
        fresh.close();
        stopper.join();
    }

    @Test
    void theEnvironmentIsUsedOnlyWhenAskedForAndWeftsOwnNameWins() throws IOException {
        builder.port(1)
                .environment(Map.of("PORT", "junk", "WEFT_PORT", "0\r", "WEFT_HOST", "", "WEFT_MAX_BODY_SIZE", "1"));

        assertThat(start(request -> Response.text(request.text()))
                        .send(request("PUT /", "Content-Length: 2") + "ab")
                        .reply()
                        .status())
                .isEqualTo(413);
        assertThat(server.port()).isNotEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource({
        "PORT, http, whole number",
        "PORT, 70000, 0 to 65535",
        "WEFT_IDLE_TIMEOUT, -1, positive",
        "WEFT_TLS_KEY, k, set both"
    })
    void aBadVariableIsNamed(String name, String value, String cause) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> builder.environment(Map.of(name, value)))
                .withMessageContainingAll(name, cause);
    }
}
