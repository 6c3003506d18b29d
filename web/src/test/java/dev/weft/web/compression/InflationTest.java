package dev.weft.web.compression;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.HttpMethod;
import dev.weft.protocol.Status;
import dev.weft.server.Body;
import dev.weft.server.Handler;
import dev.weft.server.Request;
import dev.weft.server.Response;
import dev.weft.web.filters.Bodies;
import dev.weft.web.testing.Reply;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;

class InflationTest {
    private static final byte[] TEXT = "héllo".getBytes(UTF_8);
    private static final Handler ECHO = Compression.defaults()
            .apply(request -> Response.text(request.header("Content-Encoding").orElse("") + request.text()));

    private static Request post(String coding, byte[] body) {
        return Request.of(HttpMethod.POST, "/")
                .withHeader("Content-Encoding", coding)
                .withBody(Bytes.wrap(body));
    }

    private static byte[] gzip(byte[] plain) throws IOException {
        return Body.wrap(Bytes.wrap(plain))
                .through(GZIPOutputStream::new)
                .bytes()
                .toArray();
    }

    private static byte[] deflate(byte[] plain, boolean bare) throws IOException {
        try (var deflater = new Deflater(6, bare)) {
            return Body.wrap(Bytes.wrap(plain))
                    .through(out -> new DeflaterOutputStream(out, deflater))
                    .bytes()
                    .toArray();
        }
    }

    @Test
    void eachFormThatClientsSendGivesThePlainBody() throws IOException {
        for (Request request : List.of(
                post("gzip", gzip(TEXT)),
                post("X-GZIP", gzip(TEXT)),
                post("deflate", deflate(TEXT, false)),
                post("deflate", deflate(TEXT, true)),
                post("deflate, gzip", gzip(deflate(TEXT, false))),
                post("identity", TEXT))) {
            assertThat(Reply.of(ECHO, request).text()).isEqualTo("héllo");
        }
    }

    @Test
    void allMembersAreReadEvenWhenTheyArriveByteByByte() throws IOException {
        var members = new ByteArrayOutputStream();
        members.write(gzip(TEXT));
        members.write(gzip(TEXT));
        var slow = new ByteArrayInputStream(members.toByteArray()) {
            @Override
            public synchronized int read(byte[] target, int offset, int most) {
                return super.read(target, offset, Math.min(most, 1));
            }

            @Override
            public synchronized int available() {
                return 0;
            }
        };
        assertThat(Reply.of(ECHO, post("gzip", TEXT).withBody(slow)).text()).isEqualTo("héllohéllo");
    }

    @Test
    void anEmptyBodyNeedsNoCoding() {
        Request empty = post("gzip", TEXT).withBody(InputStream.nullInputStream());
        assertThat(Reply.of(ECHO, empty).status()).isEqualTo(Status.OK);
    }

    @Test
    void aBodyCutAnywhereIsA400() throws IOException {
        for (var sent :
                Map.of("gzip", gzip(TEXT), "deflate", deflate(TEXT, false)).entrySet()) {
            for (int length = 1; length < sent.getValue().length; length++) {
                Reply reply = Reply.of(ECHO, post(sent.getKey(), Arrays.copyOf(sent.getValue(), length)));
                assertThat(reply.status()).isEqualTo(Status.BAD_REQUEST);
                assertThat(reply.text()).contains(sent.getKey(), "ends too early");
            }
        }
    }

    @Test
    void theLimitCountsInflatedBytes() throws IOException {
        Reply reply = Reply.of(ECHO, post("gzip", gzip(new byte[10 * 1024 * 1024 + 1])));
        assertThat(reply.status()).isEqualTo(Status.CONTENT_TOO_LARGE);
        assertThat(Reply.of(ECHO.with(Bodies.maxSize(999)), post("gzip", gzip(new byte[1000])))
                        .text())
                .contains("limit of 999");
    }

    @Test
    void aStreamMayInflateOnlyInProportionToWhatWasSent() throws IOException {
        Handler sink = request -> Response.text("" + request.stream().transferTo(OutputStream.nullOutputStream()));
        Handler usual = sink.with(Compression.defaults());
        Handler lenient =
                sink.with(Compression.builder().maxInflationRatio(2000).build());
        byte[] zeros = gzip(new byte[11 << 20]);

        assertThat(Reply.of(usual, post("gzip", gzip(new byte[10 << 20]))).text())
                .isEqualTo("10485760");
        assertThat(Reply.of(usual, post("gzip", zeros)).status()).isEqualTo(Status.CONTENT_TOO_LARGE);
        assertThat(Reply.of(lenient, post("gzip", zeros)).text()).isEqualTo("11534336");
        assertThat(Reply.of(lenient, post("gzip, gzip", gzip(zeros))).text())
                .contains("2000 times", "maxInflationRatio");
    }

    @Test
    void dataThatYieldsNothingIsBoundedToo() {
        byte[] emptyBlocks = HexFormat.of().parseHex("000000ffff".repeat(300_000));
        assertThat(Reply.of(ECHO, post("deflate", emptyBlocks)).status()).isEqualTo(Status.CONTENT_TOO_LARGE);
    }

    @Test
    void anUnknownCodingIsA415ThatListsTheKnown() {
        Reply reply = Reply.of(ECHO, post("br", TEXT));
        assertThat(reply.status()).isEqualTo(Status.UNSUPPORTED_MEDIA_TYPE);
        assertThat(reply.header("Accept-Encoding")).hasValue("gzip, deflate");
    }

    @Test
    void inflationCanBeTurnedOff() {
        Handler store = Compression.builder().inflateRequests(false).build().apply(r -> Response.text(r.text()));
        assertThat(Reply.of(store, post("br", TEXT)).text()).isEqualTo("héllo");
    }

    @Test
    void bytesAfterTheDataAreA400() throws IOException {
        for (String stray : List.of("x", "\r\n", "\0".repeat(20_000))) {
            byte[] more = stray.getBytes(UTF_8);
            for (Request request : List.of(
                    post("gzip", join(gzip(TEXT), more)),
                    post("deflate", join(deflate(TEXT, false), more)),
                    post("deflate", join(deflate(TEXT, true), more)))) {
                Reply reply = Reply.of(ECHO, request);
                assertThat(reply.status()).isEqualTo(Status.BAD_REQUEST);
                assertThat(reply.text()).contains("stray bytes follow its end");
            }
        }
    }

    @Test
    void aSecondMemberThatIsCutOrDamagedIsNotDropped() throws IOException {
        byte[] member = gzip(TEXT);
        for (int length = 1; length < member.length; length++) {
            Reply reply = Reply.of(ECHO, post("gzip", join(member, Arrays.copyOf(member, length))));
            assertThat(reply.status()).isEqualTo(Status.BAD_REQUEST);
        }
        for (int index : new int[] {0, 2, 12, member.length - 5, member.length - 1}) {
            byte[] damaged = member.clone();
            damaged[index] ^= 1;
            assertThat(Reply.of(ECHO, post("gzip", join(member, damaged))).status())
                    .isEqualTo(Status.BAD_REQUEST);
        }
    }

    @Test
    void theOptionalFieldsOfAGzipHeaderAreSkipped() throws IOException {
        // An extra field, the name "a", the comment "b", and the header's checksum.
        byte[] header = HexFormat.of().parseHex("1f8b081e000000000003" + "040041420000" + "6100" + "6200" + "0935");
        byte[] member = gzip(TEXT);
        byte[] body = join(header, Arrays.copyOfRange(member, 10, member.length));
        assertThat(Reply.of(ECHO, post("gzip", body)).text()).isEqualTo("héllo");
    }

    @Test
    void dataOfManyBuffersComesOutWhole() throws IOException {
        var plain = new byte[300_000];
        new Random(1).nextBytes(plain);
        Arrays.fill(plain, 200_000, plain.length, (byte) 0);
        Handler echo = Compression.defaults().apply(request -> Response.binary(request.bytes()));
        for (Request request : List.of(post("gzip", gzip(plain)), post("deflate", deflate(plain, true)))) {
            assertThat(Reply.of(echo, request).bytes().toArray()).isEqualTo(plain);
        }
    }

    private static byte[] join(byte[] first, byte[] second) {
        byte[] both = Arrays.copyOf(first, first.length + second.length);
        System.arraycopy(second, 0, both, first.length, second.length);
        return both;
    }
}
