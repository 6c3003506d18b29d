package dev.weft.metrics;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.protocol.Status;
import dev.weft.server.Body;
import dev.weft.server.Filter;
import dev.weft.server.Handler;
import dev.weft.server.Request;
import dev.weft.server.Response;
import dev.weft.server.Server;
import dev.weft.web.filters.AccessLog;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.Socket;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.RejectedExecutionException;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The meters and the access log both record each response once, with the status that the client got. */
class SentStatusTest {
    private static final Logger SERVER_LOG = Logger.getLogger("dev.weft.server");

    private final SimpleMeterRegistry registry = new SimpleMeterRegistry();
    private final List<AccessLog.Entry> entries = new CopyOnWriteArrayList<>();
    private final Server.Builder builder = Server.builder().port(0);

    @BeforeEach
    void silenceTheExpectedErrors() {
        SERVER_LOG.setLevel(Level.OFF);
    }

    @AfterEach
    void restoreTheLog() {
        SERVER_LOG.setLevel(null);
    }

    private static Response handle(Request request) throws IOException {
        return switch (request.target().path()) {
            case "/writer" ->
                Response.of("a/b", Body.writer(_ -> {
                    throw new IOException("no database");
                }));
            case "/length" -> Response.text("four").withHeader("Content-Length", "5");
            case "/upgrade" -> Response.upgrade("echo", _ -> {});
            case "/null" -> null;
            case "/swallow" -> {
                try {
                    yield Response.text(request.text());
                } catch (IOException e) {
                    yield Response.text("all is well");
                }
            }
            default -> Response.text("ok");
        };
    }

    private Handler observed(Handler handler) {
        Filter other = next -> request -> next.handle(request);
        return handler.with(RequestMetrics.of(registry).with(other))
                .with(AccessLog.to(entries::add))
                .with(other);
    }

    /** Sends the text with CRLF for each bar, and stops the server, which waits until all is recorded. */
    private int statusOf(Handler handler, String request) throws IOException {
        try (var server = builder.start(handler);
                var socket = new Socket(server.address().getAddress(), server.port())) {
            socket.getOutputStream().write(request.replace("|", "\r\n").getBytes(ISO_8859_1));
            String line = new BufferedReader(new InputStreamReader(socket.getInputStream(), ISO_8859_1)).readLine();
            return Integer.parseInt(line.substring(9, 12));
        }
    }

    private void assertRecordedOnce(int status) {
        assertThat(entries).singleElement().satisfies(entry -> {
            assertThat(entry.status().code()).isEqualTo(status);
            assertThat(entry.toString()).startsWith("127.0.0.1 ");
        });
        assertThat(registry.get("http.server.requests").timers())
                .singleElement()
                .satisfies(timer -> {
                    assertThat(timer.getId().getTag("status")).isEqualTo("" + status);
                    assertThat(timer.count()).isEqualTo(1);
                });
    }

    @ParameterizedTest
    @CsvSource({
        "GET / HTTP/1.1|Host: a||, 200",
        "GET /writer HTTP/1.1|Host: a||, 500",
        "GET /length HTTP/1.1|Host: a||, 500",
        "GET /null HTTP/1.1|Host: a||, 500",
        "GET /upgrade HTTP/1.1|Host: a||, 426",
        "GET /upgrade HTTP/1.1|Host: a|Connection: Upgrade|Upgrade: echo||, 101",
        "PUT /swallow HTTP/1.1|Host: a|Transfer-Encoding: chunked||zz|, 400",
        "PUT /swallow HTTP/1.1|Host: a|Content-Length: 2||a, 408",
        "CONNECT a:1 HTTP/1.1|Host: a:1||, 501",
        "GET / HTTP/1.1||, 400",
        "GET / HTTP/1.1|Host: a|A: 1|B: 2|C: 3||, 431",
        "GET / HTTP/1.1|Host: a|, 408",
        "nonsense||, 400"
    })
    void whatTheClientGetsIsWhatIsRecorded(String request, int status) throws IOException {
        builder.maxFields(3);
        if (status == 408) {
            builder.headTimeout(Duration.ofMillis(300)).stallTimeout(Duration.ofMillis(100));
        }

        assertThat(statusOf(observed(SentStatusTest::handle), request)).isEqualTo(status);

        assertRecordedOnce(status);
    }

    @Test
    void anExecutorsRefusalIsRecordedWithItsRequest() throws IOException {
        builder.executor(_ -> {
            throw new RejectedExecutionException();
        });

        assertThat(statusOf(observed(SentStatusTest::handle), "GET /a HTTP/1.1|Host: a||"))
                .isEqualTo(503);

        assertRecordedOnce(503);
        assertThat(entries.getFirst().toString()).contains("\"GET /a HTTP/1.1\" 503 24 ");
    }

    @Test
    void aRequestThatCannotBeReadIsLoggedWithADash() throws IOException {
        statusOf(observed(SentStatusTest::handle), "nonsense||");

        assertThat(entries.getFirst().toString()).contains("] \"-\" 400 ");
    }

    @Test
    void aStatusThatAFilterFurtherOutSetsIsRecorded() throws IOException {
        Filter teapot = Filter.mapResponse((_, response) -> response.withStatus(Status.of(418)));

        statusOf(observed(SentStatusTest::handle).with(teapot), "GET / HTTP/1.1|Host: a||");

        assertRecordedOnce(418);
    }

    @Test
    void aRequestThatAFilterFurtherOutAnswersIsNotRecorded() throws IOException {
        statusOf(observed(SentStatusTest::handle).with(_ -> _ -> Response.text("healthy")), "GET / HTTP/1.1|Host: a||");

        assertThat(entries).isEmpty();
        assertThat(registry.getMeters()).isEmpty();
    }

    @Test
    void anEndlessResponseIsCountedWhenItBegins() throws IOException {
        var counted = new CountDownLatch(1);
        registry.config().onMeterAdded(_ -> counted.countDown());
        Body endless = Body.writer(out -> {
            out.flush();
            counted.await();
        });

        statusOf(observed(_ -> Response.of("a/b", endless)), "GET / HTTP/1.1|Host: a||");

        assertRecordedOnce(200);
    }
}
