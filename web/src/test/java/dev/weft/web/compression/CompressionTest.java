package dev.weft.web.compression;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.protocol.Headers;
import dev.weft.protocol.HttpMethod;
import dev.weft.protocol.Status;
import dev.weft.server.Body;
import dev.weft.server.Filter;
import dev.weft.server.Handler;
import dev.weft.server.Request;
import dev.weft.server.Response;
import dev.weft.web.testing.Reply;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.zip.Deflater;
import java.util.zip.GZIPInputStream;
import java.util.zip.InflaterInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompressionTest {
    private static final String TEXT = "héllo, ".repeat(500);
    private static final Request GZIP = Request.of(HttpMethod.GET, "/").withHeader("Accept-Encoding", "gzip");
    private static final Response TAGGED = Response.text(TEXT).withHeader("ETag", "\"v1\"");

    /** Compares tags as a handler does that knows nothing of compression. */
    private final Handler conditional = Compression.defaults().apply(request -> {
        if (!request.header("If-Match").orElse("\"v1\"").equals("\"v1\"")) {
            return Response.of(Status.PRECONDITION_FAILED);
        }
        return request.headers().hasElement("If-None-Match", "\"v1\"")
                        || request.headers().contains("If-Modified-Since")
                ? Response.of(Status.NOT_MODIFIED).withHeader("ETag", "\"v1\"")
                : TAGGED;
    });

    private static Reply send(Response response, Request request) {
        return Reply.of(Compression.defaults().apply(_ -> response), request);
    }

    private static byte[] inflate(Reply reply) throws IOException {
        var in = new ByteArrayInputStream(reply.bytes().toArray());
        try (var plain = reply.headers().hasElement("Content-Encoding", "gzip")
                ? new GZIPInputStream(in)
                : new InflaterInputStream(in)) {
            return plain.readAllBytes();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            deflate, gzip, br               | gzip
            gzip;q=0.5, DEFLATE ; Q=0.6     | deflate
            x-gzip                          | gzip
            *                               | gzip
            gzip;q=0, *;q=.1                | deflate
            gzip;q=0.000                    |
            gzip;q=NaN                      |
            gzip;q=0.5, identity            |
            br                              |
            ''                              |
            """)
    void theCodingIsChosenByWeight(String accepted, String coding) throws IOException {
        Reply reply = send(TAGGED, GZIP.withHeader("Accept-Encoding", accepted));
        assertThat(reply.header("Content-Encoding")).isEqualTo(Optional.ofNullable(coding));
        assertThat(reply.header("Vary")).hasValue("Accept-Encoding");
        assertThat(coding == null ? reply.bytes().toArray() : inflate(reply)).isEqualTo(TEXT.getBytes(UTF_8));
    }

    @Test
    void anyWritesAndFlushesInflateToWhatWasWritten() throws IOException {
        var random = new Random(1);
        for (int round = 0; round < 60; round++) {
            var content = new byte[round == 0 ? 0 : random.nextInt(100_000)];
            int alphabet = 1 + random.nextInt(256);
            for (int i = 0; i < content.length; i++) {
                content[i] = (byte) random.nextInt(alphabet);
            }
            Body body = Body.writer(out -> {
                for (int at = 0, count; at < content.length; at += count) {
                    count = Math.min(content.length - at, random.nextInt(20_000));
                    out.write(content, at, count);
                    if (random.nextBoolean()) {
                        out.flush();
                    }
                }
            });
            Request request = GZIP.withHeader("Accept-Encoding", round % 2 == 0 ? "gzip" : "deflate");
            assertThat(inflate(send(Response.of("text/plain", body), request))).isEqualTo(content);
        }
    }

    @Test
    void aFlushDeliversAllThatWasWritten() throws Exception {
        var sent = new ByteArrayOutputStream();
        var seen = new ArrayList<String>();
        Body body = Body.writer(out -> {
            out.write("first".getBytes(UTF_8));
            out.flush();
            try (var in = new GZIPInputStream(new ByteArrayInputStream(sent.toByteArray()))) {
                seen.add(new String(in.readNBytes(5), UTF_8));
            }
        });
        Compression.defaults()
                .apply(_ -> Response.of("text/plain", body))
                .handle(GZIP)
                .body()
                .writeTo(new BufferedOutputStream(sent));
        assertThat(seen).containsExactly("first");
    }

    @Test
    void someResponsesAreNeverCompressed() {
        for (Response response : List.of(
                Response.text("small"),
                TAGGED.withStatus(Status.PARTIAL_CONTENT),
                TAGGED.withStatus(Status.NO_CONTENT),
                TAGGED.withHeader("Content-Type", "image/png"),
                TAGGED.withHeader("Content-Type", "Text/Event-Stream; charset=utf-8"),
                TAGGED.withHeader("Content-Encoding", "br"),
                TAGGED.withHeader("Cache-Control", "public, no-transform"))) {
            assertThat(send(response, GZIP).headers().without("Vary")).isEqualTo(response.headers());
        }
    }

    @Test
    void aSmallBodyIsCompressedForAClientThatTakesNothingElse() {
        assertThat(send(Response.text("small"), GZIP.withHeader("Accept-Encoding", "gzip, identity;q=0"))
                        .header("Content-Encoding"))
                .hasValue("gzip");
    }

    @Test
    void headGetsTheFieldsOfGetAndNoneThatDescribeThePlainBytes() {
        Response full = TAGGED.withHeader("Accept-Ranges", "bytes");
        Response bodiless = full.withBody(Body.empty()).withHeader("Content-Length", "4000");
        Headers headers = send(full, GZIP).headers();
        assertThat(send(bodiless, GZIP.withMethod(HttpMethod.HEAD)).headers()).isEqualTo(headers);
        assertThat(headers.contains("Accept-Ranges")).isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            gzip     | If-None-Match     | "v0", "v1~gzip" | 304 | "v1~gzip"
            gzip     | If-None-Match     | "v1"            | 304 | "v1"
            gzip     | If-None-Match     | "v0~gzip"       | 200 | "v1~gzip"
            deflate  | If-None-Match     | "v1~gzip"       | 200 | "v1~deflate"
            identity | If-None-Match     | "v1~gzip"       | 200 | "v1"
            identity | If-Match          | "v1~gzip"       | 200 | "v1"
            gzip     | If-Modified-Since | any             | 304 |
            identity | If-Modified-Since | any             | 304 | "v1"
            """)
    void eachRepresentationHasItsOwnTag(String accepted, String field, String value, int status, String tag) {
        Reply reply = Reply.of(
                conditional, GZIP.withHeader("Accept-Encoding", accepted).withHeader(field, value));
        assertThat(reply.status().code()).isEqualTo(status);
        assertThat(reply.header("ETag")).isEqualTo(Optional.ofNullable(tag));
        assertThat(reply.header("Vary")).hasValue("Accept-Encoding");
    }

    @Test
    void aCompressedDownloadCannotBeResumedWithPlainBytes() {
        Request resume = GZIP.withHeader("Range", "bytes=10-").withHeader("If-Match", "\"v1~gzip\"");
        assertThat(Reply.of(conditional, resume).status()).isEqualTo(Status.PRECONDITION_FAILED);
    }

    @Test
    void aDeflaterIsEndedEvenIfTheClientHasLeft() throws IOException {
        var deflater = new Deflater();
        OutputStream gone = OutputStream.nullOutputStream();
        gone.close();
        assertThatThrownBy(new DeflatingStream(gone, deflater, true)::close).isInstanceOf(IOException.class);
        assertThatThrownBy(deflater::getAdler).hasMessageContaining("closed");
    }

    @Test
    void aFurtherCodingIsClosedOnEveryPath() {
        var steps = new ArrayList<String>();
        Filter filter = Compression.builder()
                .codings(new Coding() {
                    @Override
                    public String name() {
                        return "gzip";
                    }

                    @Override
                    public OutputStream encode(OutputStream out) {
                        steps.add("opened");
                        return new FilterOutputStream(out) {
                            @Override
                            public void close() {
                                steps.add("closed");
                            }
                        };
                    }

                    @Override
                    public InputStream decode(InputStream in) {
                        return in;
                    }
                })
                .build();
        Handler failing = _ -> Response.of("text/plain", Body.writer(out -> {
            throw new IllegalStateException("failed");
        }));
        Reply.of(filter.apply(_ -> TAGGED), GZIP.withMethod(HttpMethod.HEAD));
        assertThat(steps).isEmpty();
        Reply.of(filter.apply(_ -> TAGGED), GZIP);
        Reply.firstBytes(filter.apply(_ -> TAGGED), GZIP, 1);
        assertThatThrownBy(() -> Reply.of(failing.with(filter), GZIP)).hasMessageContaining("failed");
        assertThat(steps).containsExactly("opened", "closed", "opened", "closed", "opened", "closed");
    }
}
