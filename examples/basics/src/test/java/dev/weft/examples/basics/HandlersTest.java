package dev.weft.examples.basics;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.protocol.HttpMethod;
import dev.weft.protocol.Status;
import dev.weft.server.Handler;
import dev.weft.server.Request;
import dev.weft.web.events.Event;
import dev.weft.web.testing.Reply;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HandlersTest {
    @Test
    void helloGreetsTheWorldOrAName() {
        assertThat(Reply.get(Hello.app(), "/").header("Location")).hasValue("/hello");
        assertThat(Reply.get(Hello.app(), "/hello").text()).isEqualTo("Hello, world!\n");
        assertThat(Reply.get(Hello.app(), "/hello/Zo%C3%AB").text()).isEqualTo("Hello, Zoë!\n");
    }

    @Test
    void echoReturnsTheBodyWithItsTypeOrElseTheRequestLine() {
        Request put = Request.of(HttpMethod.PUT, "/a")
                .withHeader("Content-Type", "application/json")
                .withBody("[1]");
        Reply reply = Reply.of(Echo.app(), put);
        assertThat(reply.text()).isEqualTo("[1]");
        assertThat(reply.header("Content-Type")).hasValue("application/json");
        assertThat(Reply.of(Echo.app(), Request.of(HttpMethod.DELETE, "/a?b")).text())
                .isEqualTo("DELETE /a?b\n");
        assertThat(Reply.of(Echo.app(), put.withHeader("Sec-Fetch-Site", "cross-site"))
                        .status())
                .isEqualTo(Status.FORBIDDEN);
    }

    @Test
    void anUploadStaysInItsFolderAndReplacesNothing(@TempDir Path root) throws IOException {
        Path folder = root.resolve("uploads");
        Handler app = Uploads.app(folder);
        assertThat(Reply.get(app, "/").text()).contains("type=\"file\" name=\"files\"");
        assertThat(Reply.of(app, upload("../my notes.txt", "first")).text()).isEqualTo("Saved my notes.txt, 5 bytes\n");
        assertThat(Reply.of(app, upload("my notes.txt", "second")).status()).isEqualTo(Status.CONFLICT);
        assertThat(Reply.of(app, upload("", "")).text()).contains("needs at least one file");
        assertThat(folder.resolve("my notes.txt")).hasContent("first");
    }

    @Test
    void squaresAreWrittenOnlyAsFarAsTheClientReads() {
        assertThat(Reply.get(Squares.app(), "/?rows=3").text()).isEqualTo("1,1\n2,4\n3,9\n");
        assertThat(Reply.get(Squares.app(), "/?rows=-1").text()).contains("'rows' must not be negative");
        Request endless = Request.of(HttpMethod.GET, "/?rows=2000000000");
        assertThat(Reply.firstBytes(Squares.app(), endless, 8).text()).isEqualTo("1,1\n2,4\n");
    }

    @Test
    void theClockTicksUntilTheClientLeaves() {
        Handler app = Clock.app(InstantSource.fixed(Instant.parse("2030-01-02T03:04:05.678Z")), Duration.ZERO);
        Event tick = Event.of("2030-01-02T03:04:05Z").withName("tick");
        assertThat(Reply.firstEvents(app, Request.of(HttpMethod.GET, "/events"), 2)
                        .events())
                .containsExactly(tick, tick);
    }

    private static Request upload(String filename, String content) {
        return Request.of(HttpMethod.POST, "/")
                .withHeader("Content-Type", "multipart/form-data; boundary=b")
                .withBody("--b\r\nContent-Disposition: form-data; name=files; filename=\"%s\"\r\n\r\n%s\r\n--b--"
                        .formatted(filename, content));
    }
}
