package dev.weft.server;

import static dev.weft.server.RawClient.request;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.protocol.BadMessageException;
import dev.weft.protocol.Headers;
import dev.weft.protocol.Status;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FailureTest extends ServerFixture {
    @ParameterizedTest
    @ValueSource(strings = {"checked", "error", "null"})
    void aFailingHandlerIsALogged500ThatShowsNothingAndKeepsTheConnection(String how) throws Exception {
        var client = start(request -> switch (request.segments().getFirst()) {
            case "checked" -> throw new IOException("secret");
            case "error" -> throw new StackOverflowError("secret");
            case "null" -> null;
            default -> Response.text("well");
        });

        assertThat(client.get("/" + how + "?token=secret"))
                .extracting("status", "body")
                .containsExactly(500, "Internal Server Error\n");
        assertThat(log.take().getMessage()).isEqualTo("The handler of GET /" + how + " failed");
        assertThat(client.get("/ok").body()).isEqualTo("well");
    }

    @Test
    void anHttpExceptionIsItsOwnAnswer() throws IOException {
        var reply = start(request -> {
                    throw new HttpException(Status.UNAUTHORIZED, "<Who?>", Headers.of("WWW-Authenticate", "Basic"));
                })
                .get("/");

        assertThat(reply).extracting("status", "body").containsExactly(401, "<Who?>\n");
        assertThat(reply.headers().get("www-authenticate")).contains("Basic");
        assertThat(reply.headers().get("content-type")).contains("text/plain; charset=utf-8");
    }

    @Test
    void aMalformedRequestGetsADatedAnswerAndReachesNoHandler() throws IOException {
        var reply = start(request -> Response.text("reached"))
                .send("GET / HTTP/1.1\r\n\r\n")
                .reply();

        assertThat(reply.status()).isEqualTo(400);
        assertThat(reply.headers().contains("date")).isTrue();
    }

    @Test
    void anHttpExceptionKeepsItsOwnReason() {
        assertThat(new HttpException(Status.of(499, "Mine"), "").toResponse().status())
                .hasToString("499 Mine");
    }

    @Test
    void connectNeverLooksLikeATunnel() throws IOException {
        assertThat(start(request -> Response.text(""))
                        .send(request("CONNECT a:1"))
                        .reply()
                        .status())
                .isEqualTo(501);
    }

    @Test
    void anInterruptReachesNeitherTheBodyNorTheNextHandler() throws IOException {
        var client = start(request -> {
            boolean before = Thread.currentThread().isInterrupted();
            Thread.currentThread().interrupt();
            return Response.of("a/b", Body.writer(out -> {
                out.write(before || Thread.currentThread().isInterrupted() ? 'y' : 'n');
                Thread.currentThread().interrupt();
            }));
        });

        client.send(request("GET /") + request("GET /"));

        assertThat(client.reply().body() + client.reply().body()).isEqualTo("nn");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aSilentHandlerLearnsOnceThatItsClientLeft(boolean byReset) throws Exception {
        var entered = new CountDownLatch(1);
        var left = new CompletableFuture<Void>();
        var calls = new AtomicInteger();
        var client = start(request -> {
            request.onDisconnect(calls::incrementAndGet);
            request.onDisconnect(() -> left.complete(null));
            if (!request.segments().isEmpty()) {
                entered.countDown();
                left.get();
            }
            return Response.text("");
        });
        client.get("/");
        client.send(request("PUT /wait", "Content-Length: 6") + "unread");
        entered.await();

        client.socket.setSoLinger(byReset, 0);
        client.close();
        left.get();
        server.close();

        assertThat(calls).hasValue(1);
    }

    @Test
    void aBadMessageGetsItsStatusWithNoFilterToo() throws Exception {
        var client = start(_ -> {
            throw new BadMessageException("That is malformed.");
        });

        assertThat(client.send(request("GET /")).reply().body()).isEqualTo("That is malformed.\n");
    }
}
