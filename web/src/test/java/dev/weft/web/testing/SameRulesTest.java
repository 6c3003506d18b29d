package dev.weft.web.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.protocol.Headers;
import dev.weft.protocol.HttpMethod;
import dev.weft.protocol.Status;
import dev.weft.server.Body;
import dev.weft.server.Extractor;
import dev.weft.server.Handler;
import dev.weft.server.HttpException;
import dev.weft.server.Request;
import dev.weft.server.Response;
import dev.weft.server.Server;
import dev.weft.web.ServerLog;
import dev.weft.web.filters.Bodies;
import dev.weft.web.forms.Form;
import java.io.IOException;
import java.io.OutputStream;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs each case through a server and through {@link Reply}, which must agree on the response and on what is logged. */
class SameRulesTest {
    private static final Request GET = Request.of(HttpMethod.GET, "/");
    private static final Request POST = Request.of(HttpMethod.POST, "/").withBody("name=milk");
    private static final Request FORM = POST.withHeader("Content-Type", "application/x-www-form-urlencoded");
    private static final Request MULTIPART = POST.withHeader("Content-Type", "multipart/form-data; boundary=b")
            .withBody("--b\r\nContent-Disposition: form-data; name=name\r\n\r\nmilk\r\n--b--\r\n");
    private static final Handler UPGRADE = _ -> Response.upgrade("echo", _ -> {});
    private static final List<String> ADDED_BY_SERVER = List.of("Date", "Content-Length", "Connection");

    record Case(String name, int status, Request request, Handler handler) {
        @Override
        public String toString() {
            return name;
        }
    }

    public record Item(String name) {}

    private record Result(int status, List<String> headers, String body, List<String> logged) {}

    @RegisterExtension
    final ServerLog log = new ServerLog();

    static Stream<Case> cases() {
        Extractor<Item> form = Form.of(Item.class).body();
        Handler formTwice = request ->
                Response.text(request.get(form).name() + request.get(form).name());
        Extractor<Item> once = form.once();
        Handler formOnce = once.then((_, item) -> Response.text(item.name())).with(once.asFilter());
        return Stream.of(
                new Case("text", 200, GET, _ -> Response.text("hi").withHeader("A", "1")),
                new Case("HEAD", 200, GET.withMethod(HttpMethod.HEAD), _ -> Response.text("hi")),
                new Case("a body on a 204", 204, GET, _ -> Response.text("hi").withStatus(Status.NO_CONTENT)),
                new Case("a writer", 200, GET, _ -> Response.of("a/b", Body.writer(1, out -> out.write('x')))),
                new Case("null", 500, GET, _ -> null),
                new Case("an exception", 500, GET, throwing(new IOException("secret"))),
                new Case("a refusal", 410, GET, throwing(new HttpException(Status.GONE, "gone"))),
                new Case("a refusal with no response", 500, GET, throwing(new NullRefusal())),
                new Case("an error", 500, GET, _ -> {
                    throw new StackOverflowError();
                }),
                new Case("an interrupt that is left behind", 200, GET, _ -> {
                    Thread.currentThread().interrupt();
                    return Response.of("a/b", Body.writer(1, out -> out.write(Thread.interrupted() ? 'y' : 'n')));
                }),
                new Case("CONNECT", 501, Request.of(HttpMethod.CONNECT, "a.example:80"), _ -> Response.text("hi")),
                new Case("an upgrade that was not asked for", 426, GET, UPGRADE),
                new Case(
                        "an upgrade",
                        101,
                        GET.withHeaders(Headers.of("Connection", "upgrade", "Upgrade", "echo")),
                        UPGRADE),
                new Case("text twice", 200, POST, request -> Response.text(request.text() + request.text())),
                new Case(
                        "a stream after text", 200, POST, request -> Response.text(request.text() + streamed(request))),
                new Case(
                        "text after a stream", 500, POST, request -> Response.text(streamed(request) + request.text())),
                new Case("a stream twice", 500, POST, request -> Response.text(streamed(request) + streamed(request))),
                new Case(
                        "an empty stream twice",
                        200,
                        GET,
                        request -> Response.text(streamed(request) + streamed(request))),
                new Case(
                        "the rest of a stream",
                        200,
                        POST,
                        request -> Response.text(request.stream().read() + streamed(request))),
                new Case(
                        "discarding a spent body",
                        200,
                        POST,
                        request -> Response.text(
                                streamed(request) + request.stream().transferTo(OutputStream.nullOutputStream()))),
                new Case("a form twice", 200, FORM, formTwice),
                new Case("a multipart form twice", 500, MULTIPART, formTwice),
                new Case("a multipart form that is read once", 200, MULTIPART, formOnce),
                new Case("a body past its limit", 413, POST, formOnce.with(Bodies.maxSize(3))),
                new Case(
                        "a body whose close fails",
                        200,
                        GET,
                        _ -> Response.of("a/b", Body.of("hi").onClose(() -> {
                            throw new IOException("closing");
                        }))));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void theServerAndReplyAgree(Case given) throws IOException {
        var calls = new AtomicInteger();
        Handler counted = request -> {
            calls.incrementAndGet();
            return given.handler().handle(request);
        };
        Result served = throughServer(counted, given.request());
        int callsByServer = calls.getAndSet(0);
        Reply reply = Reply.of(counted, given.request());

        assertThat(served.status()).isEqualTo(given.status());
        assertThat(result(reply.status().code(), reply.headers(), reply.text())).isEqualTo(served);
        assertThat(calls).hasValue(callsByServer);
        if (given.status() == 500) {
            assertThat(served.logged()).hasSize(1);
        }
    }

    private Result throughServer(Handler handler, Request request) throws IOException {
        String answer;
        try (var server = Server.builder().port(0).start(handler);
                var socket = new Socket(server.address().getAddress(), server.port())) {
            Headers headers = request.headers()
                    .plus("Host", "a.example")
                    .plus("Connection", "close")
                    .plus("Content-Length", Long.toString(request.bytes().length()));
            String head = request.method() + " " + request.target() + " HTTP/1.1\r\n"
                    + headers.asBytes().toString(ISO_8859_1);
            socket.getOutputStream().write((head + "\r\n" + request.text()).getBytes(ISO_8859_1));
            answer = new String(socket.getInputStream().readAllBytes(), ISO_8859_1);
        }
        String[] parts = answer.split("\r\n\r\n", 2);
        Headers received = Headers.empty();
        for (String line : parts[0].lines().skip(1).toList()) {
            String[] header = line.split(": ", 2);
            received = received.plus(header[0], header[1]);
        }
        return result(Integer.parseInt(answer.substring(9, 12)), received, parts[1]);
    }

    private Result result(int status, Headers headers, String body) {
        var lines = new ArrayList<String>();
        for (int i = 0; i < headers.size(); i++) {
            if (!ADDED_BY_SERVER.contains(headers.name(i))) {
                lines.add(headers.name(i) + ": " + headers.all(headers.name(i)));
            }
        }
        List<String> logged = log.failures().stream().map(Throwable::toString).toList();
        log.failures().clear();
        return new Result(status, lines, body, logged);
    }

    private static String streamed(Request request) throws IOException {
        return new String(request.stream().readAllBytes(), ISO_8859_1);
    }

    private static Handler throwing(Exception failure) {
        return _ -> {
            throw failure;
        };
    }

    private static final class NullRefusal extends HttpException {
        private static final long serialVersionUID = 1;

        NullRefusal() {
            super(Status.GONE, "gone");
        }

        @Override
        public Response toResponse() {
            return null;
        }
    }
}
