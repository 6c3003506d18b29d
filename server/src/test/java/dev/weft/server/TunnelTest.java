package dev.weft.server;

import static dev.weft.server.RawClient.request;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.weft.protocol.Status;
import java.io.IOException;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TunnelTest extends ServerFixture {
    static final String ASK = request("GET /", "Connection: keep-alive, Upgrade", "Upgrade: other, ECHO");
    static final Handler ECHO =
            request -> Response.upgrade("echo", tunnel -> tunnel.input().transferTo(tunnel.output()));

    @Test
    void theHandlerOwnsEveryByteAfterTheRequestTheEarlyOnesToo() throws IOException {
        var client = start(ECHO.with(Filter.mapResponse((request, response) -> response.withHeader("A", "1"))));

        var head = client.send(ASK + "early").head();

        assertThat(head.status()).isEqualTo(101);
        assertThat(head.headers().toString()).contains("Upgrade: echo", "Connection: Upgrade", "A: 1");
        assertThat(client.take(5)).isEqualTo("early");
        client.send("GET / late").socket.shutdownOutput();
        assertThat(client.rest()).isEqualTo("GET / late");
    }

    @Test
    void aRequestsBodyIsNoPartOfTheTunnel() throws IOException {
        var client = start(ECHO)
                .send(request("PUT /", "Connection: Upgrade", "Upgrade: echo", "Content-Length: 4") + "bodyx");

        assertThat(client.head().status()).isEqualTo(101);
        assertThat(client.take(1)).isEqualTo("x");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1.1\r\nUpgrade: echo",
                "1.1\r\nConnection: Upgrade\r\nUpgrade: other",
                "1.0\r\nConnection: Upgrade\r\nUpgrade: echo"
            })
    void aClientThatDidNotAskGetsA426(String rest) throws IOException {
        var reply =
                start(ECHO).send("GET / HTTP/" + rest + "\r\nHost: a\r\n\r\n").reply();

        assertThat(reply.status()).isEqualTo(426);
        assertThat(reply.headers().get("upgrade")).contains("echo");
    }

    @Test
    void aFilterThatChangesTheStatusCallsTheUpgradeOff() throws IOException {
        var client = start(ECHO.with(Filter.mapResponse((request, response) -> response.withStatus(Status.FORBIDDEN))));

        assertThat(client.send(ASK).reply().status()).isEqualTo(403);
    }

    @Test
    void silenceOutlastsTheServersTimeoutsAndAReadTimeoutLosesNothing() throws IOException {
        builder.stallTimeout(Duration.ofMillis(50)).idleTimeout(Duration.ofMillis(50));
        var client = start(request -> Response.upgrade("echo", tunnel -> {
            tunnel.setReadTimeout(Duration.ofMillis(300));
            try {
                tunnel.input().read();
            } catch (SocketTimeoutException expected) {
                tunnel.output().write('?');
            }
            tunnel.setReadTimeout(Duration.ZERO);
            tunnel.output().write(tunnel.input().read());
        }));

        client.send(ASK).head();

        assertThat(client.take(1)).isEqualTo("?");
        assertThat(client.send("!").rest()).isEqualTo("!");
    }

    @Test
    void anEchoToAClientThatNeverReadsStopsReadingInItsTurn() throws Exception {
        builder.stallTimeout(Duration.ofMillis(300));
        var taken = new LinkedBlockingQueue<Integer>();
        var client = start(request -> Response.upgrade("echo", tunnel -> {
            try {
                var piece = new byte[8000];
                while (tunnel.input().readNBytes(piece, 0, piece.length) > 0) {
                    tunnel.output().write(piece);
                    taken.add(piece.length);
                }
            } finally {
                taken.add(-1);
            }
        }));
        client.send(ASK).head();

        // In lock step, so that each read has to wait, and flushes without waiting.
        int pieces = 0;
        do {
            client.send("x".repeat(8000));
        } while (taken.take() > 0 && ++pieces < 5000);

        assertThat(pieces).isLessThan(1500);
    }

    @Test
    void closingTheOutputEndsTheConnectionWhileTheHandlerGoesOn() throws Exception {
        var seen = new CompletableFuture<Void>();
        var client = start(request -> Response.upgrade("echo", tunnel -> {
            try (var out = tunnel.output()) {
                out.write('!');
            }
            seen.get();
        }));
        client.send(ASK).head();

        assertThat(client.rest()).isEqualTo("!");
        seen.complete(null);
    }

    @Test
    void anAbortFromAnotherThreadEndsAWaitingRead() throws Exception {
        var opened = new CompletableFuture<Tunnel>();
        var client = start(request -> Response.upgrade("echo", tunnel -> {
            opened.complete(tunnel);
            tunnel.input().read();
        }));
        client.send(ASK).head();

        opened.get().abort();

        assertThatIOException().isThrownBy(client::rest);
    }
}
