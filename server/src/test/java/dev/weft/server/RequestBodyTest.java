package dev.weft.server;

import static dev.weft.server.RawClient.request;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.weft.protocol.BadMessageException;
import dev.weft.protocol.Status;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RequestBodyTest extends ServerFixture {
    private static final String CHUNKED = "Transfer-Encoding: chunked";
    private static final Handler WHOLE = request -> Response.text(request.text());
    private static final Handler COUNT =
            request -> Response.text("" + request.stream().transferTo(OutputStream.nullOutputStream()));

    @Test
    void continueIsSentOnlyWhenTheHandlerReads() throws IOException {
        Filter guard =
                next -> request -> request.segments().isEmpty() ? next.handle(request) : Response.of(Status.FORBIDDEN);
        var client = start(WHOLE.with(guard));

        assertThat(client.send(request("PUT /", "Expect: 100-continue", "Content-Length: 2"))
                        .reply()
                        .status())
                .isEqualTo(100);
        assertThat(client.send("hi").reply().body()).isEqualTo("hi");
        assertThat(client.send(request("PUT /no", "Expect: 100-continue", "Content-Length: 2"))
                        .reply()
                        .status())
                .isEqualTo(403);
        assertThat(client.rest()).isEmpty();
    }

    @Test
    void trailersFollowTheBody() throws IOException {
        var client = start(request -> Response.text(request.trailers() + request.text() + request.trailers()));

        assertThat(client.send(request("PUT /", CHUNKED) + "1\r\nx\r\n0\r\nA: 1\r\n\r\n")
                        .reply()
                        .body())
                .isEqualTo("[]x[A: 1]");
    }

    @Test
    void aBodyReadWholeIsLimitedWhetherItsLengthIsDeclaredOrNot() throws IOException {
        builder.maxBodySize(4);
        var client = start(WHOLE);

        assertThat(client.send(request("PUT /", "Content-Length: 4") + "abcd")
                        .reply()
                        .body())
                .isEqualTo("abcd");
        assertThat(client.send(request("PUT /", CHUNKED) + "4\r\nabcd\r\n0\r\n\r\n")
                        .reply()
                        .body())
                .isEqualTo("abcd");
        assertThat(client.send(request("PUT /", CHUNKED) + "5\r\nabcde\r\n0\r\n\r\n")
                        .reply()
                        .status())
                .isEqualTo(413);
        var refused = client.send(request("PUT /", "Expect: 100-continue", "Content-Length: 5"))
                .reply();
        assertThat(refused.status()).isEqualTo(413);
        assertThat(refused.body()).contains("4 bytes", "maxBodySize");
    }

    @Test
    void aStreamedBodyHasOnlyItsOwnLimit() throws IOException {
        builder.maxBodySize(4).maxStreamedBodySize(6);
        var client = start(COUNT);

        assertThat(client.send(request("PUT /", "Content-Length: 6") + "abcdef")
                        .reply()
                        .body())
                .isEqualTo("6");
        assertThat(client.send(request("PUT /", CHUNKED) + "7\r\nabcdefg\r\n0\r\n\r\n")
                        .reply()
                        .status())
                .isEqualTo(413);
    }

    @Test
    void aRefusalReachesAClientThatSendsEverythingFirst() throws IOException {
        var client = start(request -> Response.text("n".repeat(8_000_000)).withStatus(Status.FORBIDDEN));

        var reply = client.send(request("PUT /", "Content-Length: 20000000") + "x".repeat(20_000_000))
                .reply();

        assertThat(reply.body()).hasSize(8_000_000);
        assertThat(reply.headers().get("connection")).contains("close");
    }

    @Test
    void aBodyCutShortThrowsAndCannotBeAnsweredAsASuccess() throws Exception {
        var thrown = new CompletableFuture<IOException>();
        var client = start(request -> {
            try {
                request.bytes();
            } catch (IOException e) {
                thrown.complete(e);
            }
            return Response.text("fine");
        });

        client.send(request("PUT /", "Content-Length: 5") + "ab").socket.shutdownOutput();

        assertThat(client.reply().status()).isEqualTo(400);
        assertThat(thrown.get()).isInstanceOf(BadMessageException.class);
    }

    @Test
    void aClientThatLeavesMidBodyIsNoErrorInTheLog() throws Exception {
        var client = start(WHOLE);
        client.send(request("PUT /", "Expect: 100-continue", "Content-Length: 5"))
                .reply();

        client.reset();
        server.close();

        assertThat(log).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void anEchoAnswersEachPieceBeforeTheNextIsSent(boolean asStream) throws IOException {
        var client = start(request -> Response.of(
                "a/b", asStream ? Body.stream(request.stream()) : Body.writer(request.stream()::transferTo)));

        client.send(request("PUT /", CHUNKED) + "1\r\na\r\n").head();
        assertThat(client.chunk()).isEqualTo("a");
        assertThat(client.send("1\r\nb\r\n").chunk()).isEqualTo("b");
        assertThat(client.send("0\r\n\r\n").chunk()).isEmpty();
    }

    @Test
    void anEchoLargerThanAllBuffersFlowsBothWaysAtOnce() throws Exception {
        var client = start(request -> Response.of("a/b", Body.stream(request.stream())));
        var noise = new byte[30_000_000];
        new Random(5).nextBytes(noise);
        String body = new String(noise, ISO_8859_1);

        try (var sender = Executors.newVirtualThreadPerTaskExecutor()) {
            var sent = sender.submit(() -> client.send(request("PUT /", "Content-Length: " + body.length()) + body));
            assertThat(client.reply().body().equals(body)).isTrue();
            sent.get();
        }
    }

    @Test
    void aKeptRequestStaysValidAndNeverReadsTheNextOnesBytes() throws Exception {
        var kept = new CompletableFuture<Request>();
        var client = start(request -> kept.complete(request) ? Response.text("") : WHOLE.handle(request));

        client.send(request("PUT /first?q=1", "Content-Length: 3", "A: one") + "abc")
                .reply();
        client.send(request("PUT /second", "Content-Length: 3", "A: two"));

        assertThat(kept.get().header("a")).contains("one");
        assertThat(kept.get().query().get("q")).contains("1");
        assertThat(kept.get().remoteAddress()).contains(client.socket.getLocalSocketAddress());
        assertThatIOException().isThrownBy(kept.get()::bytes).withMessageContaining("response is complete");
        assertThat(client.send("def").reply().body()).isEqualTo("def");
    }
}
