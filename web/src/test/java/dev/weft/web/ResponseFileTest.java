package dev.weft.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.protocol.HttpMethod;
import dev.weft.protocol.Status;
import dev.weft.server.Handler;
import dev.weft.server.Request;
import dev.weft.server.Response;
import dev.weft.server.Server;
import dev.weft.web.compression.Compression;
import dev.weft.web.files.StaticFiles;
import dev.weft.web.filters.AccessLog;
import dev.weft.web.filters.Cors;
import dev.weft.web.headers.CacheControl;
import dev.weft.web.testing.Reply;
import java.io.IOException;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ResponseFileTest {
    private static final String CONTENT = "0123456789".repeat(10_000);
    private static final Request FILM = Request.of(HttpMethod.GET, "/film.mp4");

    @TempDir
    Path folder;

    private final Handler file =
            request -> Response.file(folder.resolve(request.segments().getLast()));

    @BeforeEach
    void writeFiles() throws IOException {
        for (String name : List.of("film.mp4", "logo.png", "large.txt")) {
            Files.writeString(folder.resolve(name), CONTENT);
        }
        Files.writeString(folder.resolve("small.txt"), "hi");
    }

    private static List<Object> summary(Reply reply) {
        String body =
                reply.header("Content-Encoding").isPresent() ? "" : reply.text().replaceAll("--[0-9a-f-]{36}", "--");
        return List.of(reply.status(), reply.header("ETag"), reply.header("Content-Range"), body);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            206 | bytes=0-1      | Accept              | */*
            206 | bytes=-3       | If-Range            | TAG
            206 | bytes=5-       | If-Range            | DATE
            206 | bytes=0-1,7-8  | If-Match            | TAG
            200 | bytes=0-1      | If-Range            | "old"
            200 | lines=0-1      | Accept              | */*
            416 | bytes=100000-  | Accept              | */*
            304 | bytes=0-1      | If-None-Match       | TAG
            304 | bytes=0-1      | If-Modified-Since   | DATE
            412 | bytes=0-1      | If-Match            | "old"
            412 | bytes=0-1      | If-Unmodified-Since | Sat, 01 Jan 2000 00:00:00 GMT
            """)
    void rangesAndPreconditionsAreThoseOfStaticFiles(int status, String range, String header, String value)
            throws IOException {
        Handler files = StaticFiles.of(folder);
        Reply first = Reply.of(files, FILM);
        assertThat(summary(Reply.of(file, FILM))).isEqualTo(summary(first));
        Request request = FILM.withHeader("Range", range)
                .withHeader(
                        header,
                        value.replace("TAG", first.header("ETag").orElseThrow())
                                .replace("DATE", first.header("Last-Modified").orElseThrow()));

        Reply reply = Reply.of(file.with(Cors.builder().anyOrigin().build()), request);

        assertThat(reply.status().code()).isEqualTo(status);
        assertThat(summary(reply)).isEqualTo(summary(Reply.of(files, request)));
        assertThat(reply.header("Access-Control-Allow-Origin")).hasValue("*");
    }

    @ParameterizedTest
    @CsvSource({"304, If-None-Match, *", "412, If-Match, \"old\"", "416, Range, bytes=100000-"})
    void aSecurityPolicyStaysWhereTheContentGoes(int status, String header, String value) {
        Handler guarded = request -> file.handle(request).withHeader("Content-Security-Policy", "sandbox");

        Reply reply = Reply.of(guarded, FILM.withHeader(header, value));

        assertThat(reply.status().code()).isEqualTo(status);
        assertThat(reply.header("Content-Security-Policy")).hasValue("sandbox");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/logo.png", "/large.txt", "/small.txt"})
    void behindCompressionA304HasTheTagOfThe200(String path) throws IOException {
        Request get = Request.of(HttpMethod.GET, path).withHeader("Accept-Encoding", "gzip");
        for (Handler handler : List.of(file, StaticFiles.of(folder))) {
            Handler app = handler.with(Compression.defaults());
            Reply full = Reply.of(app, get);
            Reply byDate = Reply.of(
                    app,
                    get.withHeader(
                            "If-Modified-Since", full.header("Last-Modified").orElseThrow()));
            Reply byTag = Reply.of(
                    app, get.withHeader("If-None-Match", full.header("ETag").orElseThrow()));

            assertThat(List.of(byDate, byTag)).allSatisfy(reply -> {
                assertThat(reply.status()).isEqualTo(Status.NOT_MODIFIED);
                assertThat(reply.header("ETag")).isEqualTo(full.header("ETag"));
            });
            assertThat(byDate.header("Vary")).isEqualTo(full.header("Vary"));
            assertThat(Reply.of(app, get.withHeader("Range", "bytes=0-0"))
                            .bytes()
                            .length())
                    .isEqualTo(1);
        }
    }

    @Test
    void aHandlersOwn304ForAnImageKeepsItsTag() {
        Handler own = _ -> Response.of(Status.NOT_MODIFIED).withHeader("ETag", "\"v1\"");
        Request get = Request.of(HttpMethod.GET, "/logo.png")
                .withHeader("Accept-Encoding", "gzip")
                .withHeader("If-Modified-Since", "any");

        assertThat(Reply.of(own.with(Compression.defaults()), get).header("ETag"))
                .hasValue("\"v1\"");
    }

    @Test
    void a304ThatAFilterMakesKeepsTheFilesTag() {
        assertThat(Reply.of(request -> file.handle(request).withStatus(Status.NOT_MODIFIED), FILM)
                        .header("ETag"))
                .isPresent();
    }

    @Test
    void aCacheMustAskUnlessAFilterSetsAPolicy() {
        assertThat(Reply.of(file, FILM).header("Cache-Control")).hasValue("no-cache");
        assertThat(Reply.of(file.with(CacheControl.publicFor(Duration.ofSeconds(5))), FILM)
                        .header("Cache-Control"))
                .hasValue("public, max-age=5");
    }

    @Test
    void anErrorPageOrTheResultOfAPostIsSentWhole() {
        Request conditional = FILM.withHeader("Range", "bytes=0-1").withHeader("If-None-Match", "*");

        assertThat(Reply.of(request -> file.handle(request).withStatus(Status.NOT_FOUND), conditional)
                        .text())
                .isEqualTo(CONTENT);
        assertThat(Reply.of(file, conditional.withMethod(HttpMethod.POST)).text())
                .isEqualTo(CONTENT);
    }

    @Test
    void aServerSendsALongRangeLogsA206AndClosesTheFile() throws Exception {
        var entries = new LinkedBlockingQueue<AccessLog.Entry>();
        var closes = new AtomicInteger();
        Handler app = request -> {
            Response response = file.handle(request);
            return response.withBody(response.body().onClose(closes::incrementAndGet));
        };
        try (var server = Server.builder().port(0).start(app.with(AccessLog.to(entries::add)));
                var socket = new Socket(server.address().getAddress(), server.port())) {
            socket.getOutputStream()
                    .write("GET /film.mp4 HTTP/1.0\r\nRange: bytes=7-\r\n\r\n".getBytes(StandardCharsets.US_ASCII));

            assertThat(new String(socket.getInputStream().readAllBytes(), StandardCharsets.US_ASCII))
                    .endsWith("\r\n\r\n" + CONTENT.substring(7));
            assertThat(entries.take().toString()).contains(" 206 99993 ");
            assertThat(closes).hasValue(1);
        }
    }
}
