package dev.weft.web.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.protocol.Headers;
import dev.weft.protocol.HttpMethod;
import dev.weft.server.Body;
import dev.weft.server.Handler;
import dev.weft.server.Request;
import dev.weft.server.Response;
import dev.weft.web.events.Event;
import dev.weft.web.events.EventStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReplyTest {
    private static final Request GET = Request.of(HttpMethod.GET, "/");

    private final AtomicInteger closes = new AtomicInteger();

    private Handler serving(Body body) {
        return request -> Response.of("text/plain", body.onClose(closes::incrementAndGet));
    }

    @Test
    void eachKindOfBodyIsReadAndClosed(@TempDir Path folder) throws IOException {
        byte[] content = "é".getBytes(UTF_8);
        for (Body body : List.of(
                Body.of("é"),
                Body.stream(new ByteArrayInputStream(content)),
                Body.writer(out -> out.write(content)),
                Body.file(Files.write(folder.resolve("f"), content)))) {
            assertThat(Reply.get(serving(body), "/").text()).isEqualTo("é");
        }
        assertThat(closes).hasValue(4);
    }

    @Test
    void headGetsNoBody() {
        assertThat(Reply.of(serving(Body.of("x")), GET.withMethod(HttpMethod.HEAD))
                        .text())
                .isEmpty();
        assertThat(closes).hasValue(1);
    }

    @Test
    void trailersFollowTheBody() {
        Handler handler = request -> Response.text("x").withTrailers(() -> Headers.of("Sum", "1"));
        assertThat(Reply.get(handler, "/").trailers().get("Sum")).hasValue("1");
    }

    @Test
    void anEndlessEventStreamIsLeftAfterItsFirstEvents() {
        Handler clock = request -> EventStream.response(request, events -> {
            events.onClose(closes::incrementAndGet);
            events.send("0");
            events.send("1");
            new CountDownLatch(1).await();
        });
        assertThat(Reply.firstEvents(clock, GET, 2).events()).containsExactly(Event.of("0"), Event.of("1"));
        assertThat(closes).hasValue(1);
    }

    @Test
    void readingAllOfAnEndlessBodyNamesTheFix() {
        Body endless = Body.writer(out -> {
            for (var block = new byte[1 << 20]; ; ) {
                out.write(block);
            }
        });
        assertThatThrownBy(() -> Reply.get(serving(endless), "/")).hasMessageContaining("Reply.firstBytes");
    }

    @Test
    void aBodyOfTheWrongLengthFailsTheTest() {
        assertThatThrownBy(() -> Reply.get(serving(Body.writer(2, out -> out.write(1))), "/"))
                .hasMessageContaining("has 1 bytes, but declares 2");
    }

    @Test
    void anAssertionInTheHandlerFailsTheTest() {
        Handler asserting = request -> {
            throw new AssertionError("wrong");
        };
        assertThatThrownBy(() -> Reply.get(asserting, "/")).hasRootCauseMessage("wrong");
    }

    @Test
    void leavingEarlyIsADisconnect() {
        Handler endless = request -> {
            request.onDisconnect(closes::incrementAndGet);
            return Response.of("text/plain", Body.writer(out -> {
                while (true) {
                    out.write('a');
                }
            }));
        };
        assertThat(Reply.firstBytes(endless, GET, 3).text()).isEqualTo("aaa");
        assertThat(closes).hasValue(1);
    }

    @Test
    void aRequestHasNoAddressUnlessItIsGivenOne() {
        assertThat(Reply.get(
                                request -> Response.text(
                                        "" + request.remoteAddress().isPresent()),
                                "/")
                        .text())
                .isEqualTo("false");
    }
}
