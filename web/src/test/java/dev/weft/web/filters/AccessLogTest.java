package dev.weft.web.filters;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.protocol.HttpMethod;
import dev.weft.protocol.Status;
import dev.weft.server.Body;
import dev.weft.server.Handler;
import dev.weft.server.HttpException;
import dev.weft.server.Request;
import dev.weft.server.Response;
import dev.weft.server.Server;
import dev.weft.web.headers.SecurityHeaders;
import dev.weft.web.testing.Reply;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AccessLogTest {
    private final BlockingQueue<AccessLog.Entry> entries = new LinkedBlockingQueue<>();
    private final AccessLog log = AccessLog.to(entries::add);

    /** Sends a request to a real server, and leaves after at most so many bytes. */
    private String exchange(Handler handler, String request, int most) throws IOException {
        try (var server = Server.builder().port(0).start(handler.with(log));
                var socket = new Socket(server.address().getAddress(), server.port())) {
            socket.getOutputStream().write(request.getBytes(ISO_8859_1));
            return new String(socket.getInputStream().readNBytes(most), ISO_8859_1);
        }
    }

    private String get(Handler handler, int most) throws IOException {
        return exchange(handler, "GET / HTTP/1.1\r\nHost: a\r\nConnection: close\r\n\r\n", most);
    }

    @Test
    void aClientsTextCannotLeaveItsQuotes() throws InterruptedException {
        Request request = Request.of(HttpMethod.GET, "/a\"%0A?token=secret")
                .withHeader("User-Agent", "x\" 200 \u001b[2J\u0085\\")
                .withHeader("Referer", "/from?token=secret");
        Reply.of(log.apply(_ -> Response.text("héllo")), request);
        assertThat(entries.take().toString())
                .matches("- - - \\[\\d\\d/\\w{3}/\\d{4}(:\\d\\d){3} \\+0000] .* \\d+ms")
                .contains("\"GET /a\\x22%0A HTTP/1.1\" 200 6 \"/from\" \"x\\x22 200 \\x1b[2J\\x85\\x5c\"");
    }

    @Test
    void aThrownRefusalIsLoggedAsTheClientGotIt() throws Exception {
        Handler refusing = request -> {
            throw new HttpException(Status.GONE, "gone");
        };
        assertThat(get(refusing.with(SecurityHeaders.defaults()), 9999))
                .contains("X-Frame-Options", "Content-Length: 5")
                .endsWith("gone\n");
        assertThat(entries.take().toString())
                .startsWith("127.0.0.1 ")
                .contains(" 410 5 ")
                .endsWith("ms");
        assertThat(entries).isEmpty();
    }

    @Test
    void headSendsNoBytesAndIsNotAborted() throws Exception {
        assertThat(exchange(_ -> Response.text("hello"), "HEAD / HTTP/1.0\r\n\r\n", 9999))
                .contains("Content-Length: 5");
        assertThat(entries.take().toString()).contains(" 200 0 ").endsWith("ms");
    }

    @Test
    void aMalformedBodyIsLoggedWithTheStatusThatWasSent() throws Exception {
        String request = "POST / HTTP/1.1\r\nHost: a\r\nTransfer-Encoding: chunked\r\n\r\nzz\r\n";
        assertThat(exchange(r -> Response.text(r.text()), request, 12)).isEqualTo("HTTP/1.1 400");
        assertThat(entries.take().status()).isEqualTo(Status.BAD_REQUEST);
    }

    @ParameterizedTest
    @CsvSource({"true, 200, 3", "false, 502, 0"})
    void aBodyThatFailsIsLoggedWithWhatWasSent(boolean flushes, int status, long bytes) throws Exception {
        Body body = Body.writer(out -> {
            out.write(new byte[3]);
            if (flushes) {
                out.flush();
            }
            out.write(new byte[4]);
            throw new HttpException(Status.BAD_GATEWAY, "failed");
        });
        assertThat(get(_ -> Response.of("a/b", body), 12)).isEqualTo("HTTP/1.1 " + status);
        assertThat(entries.take().toString())
                .contains(" " + status + " " + bytes + " ")
                .endsWith("aborted");
    }

    @Test
    void aFileIsCountedWholeOrAsFarAsItGot(@TempDir Path folder) throws Exception {
        Path small = Files.write(folder.resolve("small"), new byte[700_001]);
        assertThat(get(_ -> Response.file(small), 999_999)).endsWith("\r\n\r\n" + "\0".repeat(700_001));
        assertThat(entries.take().toString()).contains(" 200 700001 ").endsWith("ms");

        Path large = folder.resolve("large");
        try (var file = new RandomAccessFile(large.toFile(), "rw")) {
            file.setLength(200_000_000);
        }
        get(_ -> Response.file(large), 1_000_000);
        AccessLog.Entry entry = entries.take();
        assertThat(entry.isAborted()).isTrue();
        assertThat(entry.bytes()).isBetween(700_000L, 100_000_000L);
    }

    @ParameterizedTest
    @CsvSource({"true, false", "false, false", "false, true"})
    void aClientThatLeavesMidUploadIsA400(boolean resets, boolean readsWhileResponding) throws Exception {
        Handler reading = request -> readsWhileResponding
                ? Response.of(
                        "a/b", Body.writer(out -> out.write(request.bytes().toArray())))
                : Response.text(request.text());
        try (var server = Server.builder()
                .port(0)
                .start(reading.with(Errors.problemDetails()).with(log))) {
            try (var socket = new Socket(server.address().getAddress(), server.port())) {
                String head = "POST / HTTP/1.1\r\nHost: a\r\nExpect: 100-continue\r\nContent-Length: 9\r\n\r\n";
                socket.getOutputStream().write(head.getBytes(ISO_8859_1));
                assertThat(socket.getInputStream().readNBytes(25))
                        .asString(ISO_8859_1)
                        .isEqualTo("HTTP/1.1 100 Continue\r\n\r\n");
                socket.getOutputStream().write('a');
                socket.setSoLinger(resets, 0);
            }
            assertThat(entries.take().toString()).contains(" 400 0 ").endsWith("aborted");
        }
    }

    @Test
    void aHandlersOwnIoFailureStaysA500() throws Exception {
        Handler failing = _ -> {
            throw new IOException("the disk is full");
        };
        Reply.of(failing.with(log), Request.of(HttpMethod.POST, "/").withBody("a"));
        assertThat(entries.take().status()).isEqualTo(Status.INTERNAL_SERVER_ERROR);
    }

    @Test
    void aClientWithNoAddressIsADash() throws InterruptedException {
        Request request =
                Request.of(HttpMethod.GET, "/").withRemoteAddress(InetSocketAddress.createUnresolved("a\nb", 1));
        Reply.of(log.apply(_ -> Response.text("")), request);
        assertThat(entries.take().toString()).startsWith("- - - [");
    }
}
