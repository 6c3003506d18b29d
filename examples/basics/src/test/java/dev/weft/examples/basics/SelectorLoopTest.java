package dev.weft.examples.basics;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.channels.ServerSocketChannel;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class SelectorLoopTest {
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private int port;

    @BeforeEach
    void start() throws IOException {
        var listener = ServerSocketChannel.open().bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
        port = listener.socket().getLocalPort();
        var _ = threads.submit(() -> {
            SelectorLoop.run(listener, CallbackEcho::handle);
            return null;
        });
    }

    @AfterEach
    void stop() {
        threads.shutdownNow();
        threads.close();
    }

    private Socket send(String text) throws IOException {
        var socket = new Socket(InetAddress.getLoopbackAddress(), port);
        socket.getOutputStream().write(text.getBytes(UTF_8));
        return socket;
    }

    private String exchange(String text) throws IOException {
        try (var socket = send(text)) {
            socket.shutdownOutput();
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }

    @Test
    void pipelinedRequestsAreAnsweredInOrder() throws IOException {
        assertThat(exchange(
                        "POST / HTTP/1.1\r\nHost: a\r\nContent-Length: 4\r\n\r\npingGET / HTTP/1.1\r\nHost: a\r\n\r\n"))
                .containsSubsequence("200 OK", "ping", "200 OK", "Hello from one thread!");
    }

    @Test
    void aRefusalReachesAClientThatIsStillSending() throws IOException {
        assertThat(exchange("GET / HTTP/1.1\r\nLong: " + "a".repeat(1_000_000))).startsWith("HTTP/1.1 431");
    }

    @Test
    void aClientThatStallsOrResetsHoldsUpNoOther() throws IOException {
        try (var stalled = send("POST / HTTP/1.1\r\nHost: a\r\nContent-Length: 9\r\n\r\nab")) {
            stalled.setSoLinger(true, 0);
            assertThat(exchange("GET / HTTP/1.0\r\n\r\n")).endsWith("thread!\n");
        }
        assertThat(exchange("GET / HTTP/1.0\r\n\r\n")).endsWith("thread!\n");
    }

    @Test
    void aBodyLargerThanTheSocketsBuffersComesBackWhole() throws Exception {
        var body = new byte[16 << 20];
        new Random(1).nextBytes(body);
        try (var socket = send("POST / HTTP/1.0\r\nContent-Length: " + body.length + "\r\n\r\n")) {
            var sending = threads.submit(() -> {
                socket.getOutputStream().write(body);
                return null;
            });
            byte[] reply = socket.getInputStream().readAllBytes();
            sending.get();
            assertThat(Arrays.mismatch(reply, reply.length - body.length, reply.length, body, 0, body.length))
                    .isEqualTo(-1);
        }
    }
}
