package dev.weft.server;

import static dev.weft.server.RawClient.request;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.Headers;
import dev.weft.protocol.Status;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.net.SocketException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ResponseBodyTest extends ServerFixture {
    private static final int LARGE = 20_000_000;

    enum Kind {
        BYTES,
        STREAM,
        SIZED_STREAM,
        WRITER,
        SIZED_WRITER,
        FILE
    }

    @TempDir
    Path folder;

    private final AtomicInteger closes = new AtomicInteger();

    private static byte[] content(int size) {
        var bytes = new byte[size];
        new Random(size).nextBytes(bytes);
        return bytes;
    }

    private Body body(Kind kind, byte[] content) throws IOException {
        return switch (kind) {
            case BYTES -> Body.wrap(Bytes.wrap(content));
            case STREAM -> Body.stream(new ByteArrayInputStream(content));
            case SIZED_STREAM -> Body.stream(new ByteArrayInputStream(content), content.length);
            case WRITER -> Body.writer(out -> out.write(content));
            case SIZED_WRITER -> Body.writer(content.length, out -> out.write(content));
            case FILE -> Body.file(Files.write(Files.createTempFile(folder, null, null), content));
        };
    }

    private RawClient serveCounted(Kind kind, int size) throws IOException {
        return start(request -> Response.of("a/b", body(kind, content(size)).onClose(closes::incrementAndGet)));
    }

    @ParameterizedTest
    @EnumSource
    void everyKindArrivesWholeAtEverySizeOnOneConnection(Kind kind) throws IOException {
        var client = start(request -> Response.of(
                "a/b", body(kind, content(Integer.parseInt(request.segments().getFirst())))));

        for (int size : new int[] {0, 1, 16_384, 16_385, 32_768, 200_000, LARGE, 2}) {
            var reply = client.get("/" + size);
            assertThat(reply.body().equals(new String(content(size), ISO_8859_1)))
                    .as("size " + size)
                    .isTrue();
            assertThat(reply.headers().contains("content-length"))
                    .isEqualTo(kind != Kind.STREAM && kind != Kind.WRITER);
            assertThat(reply.headers().get("date").orElseThrow()).endsWith(" GMT");
        }
    }

    @ParameterizedTest
    @EnumSource
    void everyKindCanBeReadWithNoSocket(Kind kind) throws IOException {
        assertThat(body(kind, content(100_000)).onClose(closes::incrementAndGet).bytes())
                .isEqualTo(Bytes.wrap(content(100_000)));
        assertThat(closes).hasValue(1);
    }

    @ParameterizedTest
    @EnumSource
    void aBodyIsClosedOnceAfterGetAndOnceAfterHead(Kind kind) throws IOException {
        var client = serveCounted(kind, 100_000);

        var head = client.send(request("HEAD /")).head();
        var get = client.get("/");
        server.close();

        assertThat(head.headers().without("date"))
                .isEqualTo(get.headers().without("date").without("transfer-encoding"));
        assertThat(closes).hasValue(2);
    }

    @ParameterizedTest
    @EnumSource
    void aBodyIsClosedOnceWhenTheClientLeavesMidway(Kind kind) throws IOException {
        var client = serveCounted(kind, LARGE);

        client.send(request("GET /")).head();
        client.reset();
        server.close();

        assertThat(closes).hasValue(1);
    }

    @Test
    void aWriterDoesNotRunForAResponseWithNoBody() throws IOException {
        var client = start(request -> Response.of("a/b", Body.writer(out -> closes.incrementAndGet()))
                .withStatus(request.segments().isEmpty() ? Status.OK : Status.NO_CONTENT));

        client.send(request("HEAD /")).head();

        assertThat(client.get("/none").status()).isEqualTo(204);
        assertThat(closes).hasValue(0);
    }

    @Test
    void aRangeOfAFileIsSentAndItsChannelClosed() throws IOException {
        var file = FileChannel.open(Files.write(folder.resolve("f"), content(100_000)));

        var reply =
                start(request -> Response.of("a/b", Body.file(file, 7, 50_000))).get("/");
        server.close();

        assertThat(reply.body()).isEqualTo(new String(content(100_000), 7, 50_000, ISO_8859_1));
        assertThat(file.isOpen()).isFalse();
    }

    @Test
    void aFileThatIsShorterThanPromisedCutsTheResponse() throws Exception {
        var file = FileChannel.open(Files.write(folder.resolve("f"), content(100_000)));
        var client = start(request -> Response.of("a/b", Body.file(file, 0, 100_001)));

        assertThatIOException().isThrownBy(() -> client.get("/")).withMessageContaining("100000 of 100001");
        assertThat(log.take().getThrown()).hasMessageContaining("shrank");
    }

    @ParameterizedTest
    @EnumSource
    void aWrongContentLengthIsA500AndNeverPutsExtraBytesOnTheWire(Kind kind) throws Exception {
        var client = start(
                request -> Response.of("a/b", body(kind, content(100_000))).withHeader("Content-Length", "5"));

        assertThat(client.get("/").status()).isEqualTo(500);
        assertThat(client.rest()).isEmpty();
        assertThat(log.take().getThrown()).hasMessageContaining("5 bytes");
    }

    @ParameterizedTest
    @ValueSource(strings = {"1.0", "1.1"})
    void aWriterThatFailsMidwayNeverLooksWhole(String version) throws Exception {
        var client = start(request -> Response.of("a/b", Body.writer(out -> {
            try (out) {
                out.write('a');
                out.flush();
                throw new IOException("disk");
            }
        })));

        client.send("GET / HTTP/" + version + "\r\nHost: a\r\n\r\n");

        assertThatIOException().isThrownBy(client::reply).isInstanceOfAny(SocketException.class, EOFException.class);
        assertThat(log.take().getThrown()).hasMessage("disk");
    }

    @Test
    void aBodyThatFailsAfterItsLastDeclaredByteNeverLooksWhole() throws Exception {
        var client =
                start(request -> Response.of("a/b", Body.stream(new ByteArrayInputStream(content(100_000)), 65_536)));

        assertThatIOException().isThrownBy(() -> client.get("/")).withMessageContaining(" of 65536");
        assertThat(log.take().getThrown()).hasMessageContaining("longer");
    }

    @Test
    void aRequestThatCrossesTheServersCloseDoesNotDestroyTheResponse() throws Exception {
        var client = start(request -> Response.of(
                        "a/b", body(Kind.WRITER, content(300_000)).onClose(closes::incrementAndGet))
                .withHeader("Connection", "close"));
        client.send(request("GET /"));
        await(() -> closes.get() == 1);

        assertThat(client.send(request("GET /")).reply().body()).hasSize(300_000);
    }

    @Test
    void aWriterThatFailsBeforeAnyFlushGetsARealErrorResponse() throws IOException {
        var client = start(request -> Response.of("a/b", Body.writer(out -> {
            out.write('a');
            throw new HttpException(Status.GONE, "It went.");
        })));

        assertThat(client.get("/")).extracting("status", "body").containsExactly(410, "It went.\n");
    }

    @Test
    void trailersAreAskedForAfterTheBody() throws IOException {
        var client =
                start(request -> Response.of("a/b", Body.writer(1, out -> out.write('0' + closes.incrementAndGet())))
                        .withTrailers(() -> Headers.of("Count", closes.toString())));

        var reply = client.get("/");

        assertThat(reply.body()).isEqualTo("1");
        assertThat(reply.headers().get("count")).contains("1");
    }

    @Test
    void aClientThatStopsReadingBlocksOnlyItsOwnWriter() throws Exception {
        var written = new AtomicLong();
        var writer = new CompletableFuture<Thread>();
        var stalled = start(request -> request.segments().isEmpty()
                ? Response.text("prompt")
                : Response.of("a/b", Body.writer(out -> {
                    writer.complete(Thread.currentThread());
                    for (var block = new byte[1000]; written.addAndGet(block.length) < 1_000_000_000; ) {
                        out.write(block);
                    }
                })));

        stalled.send(request("GET /endless"));
        Thread thread = writer.get();
        await(() -> thread.getState() == Thread.State.WAITING);

        for (int i = 0; i < 8; i++) {
            assertThat(connect().get("/").body()).isEqualTo("prompt");
        }
        assertThat(written).hasValueLessThan(50_000_000);
    }
}
