package dev.weft.web.forms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.HttpMethod;
import dev.weft.protocol.MediaType;
import dev.weft.protocol.Status;
import dev.weft.server.Extractor;
import dev.weft.server.Handler;
import dev.weft.server.HttpException;
import dev.weft.server.Request;
import dev.weft.server.Response;
import dev.weft.web.compression.Compression;
import dev.weft.web.testing.Reply;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EncodingsTest {
    record Search(String s) {}

    private static final Form<Search> SEARCH = Form.of(Search.class);
    private static final String FORM = "application/x-www-form-urlencoded";
    private static final String MULTIPART = "multipart/form-data; boundary=b";

    private static Request post(String type, Bytes body) {
        return Request.of(HttpMethod.POST, "/").withHeader("Content-Type", type).withBody(body);
    }

    private static Bytes part(String name, Bytes content) {
        return Bytes.concat(
                Bytes.utf8("--b\r\nContent-Disposition: form-data; name=" + name + "\r\n\r\n"),
                content,
                Bytes.utf8("\r\n"));
    }

    @ParameterizedTest
    @CsvSource({
        "Shift_JIS, fbfc, 髙",
        "x-sjis, 8740, ①",
        "EUC-KR, 8c63, 똠",
        "gb2312, e94680, 镕€",
        "EUC-JP, ada1, ①",
        "big5, a3e1, €",
        "latin5, 80f0, €ğ",
        "tis-620, 80a1, €ก",
        "macintosh, 8e, é",
        "iso88591, 80e9, €é"
    })
    void aLabelMeansWhatItMeansToBrowsers(String label, String hex, String text) throws Exception {
        Bytes bytes = Bytes.fromHex(hex);
        assertThat(post("text/plain; charset=" + label, bytes).text()).isEqualTo(text);
        assertThat(post(FORM, Bytes.utf8("s=" + hex.replaceAll("..", "%$0") + "&_charset_=" + label))
                        .get(SEARCH.body())
                        .s())
                .isEqualTo(text);
        assertThat(post(
                                MULTIPART,
                                Bytes.concat(
                                        part("_charset_", Bytes.utf8(label)), part("s", bytes), Bytes.utf8("--b--")))
                        .get(SEARCH.body())
                        .s())
                .isEqualTo(text);
    }

    @ParameterizedTest
    @CsvSource({"UTF-16LE, 日本語", "UTF-16LE, 一二三", "UTF-16LE, abc", "UTF-16BE, abc"})
    void unmarkedUtf16IsLittleEndianUnlessItsZerosSayOtherwise(String order, String text) throws IOException {
        assertThat(post("text/plain; charset=utf-16", Bytes.of(text, Charset.forName(order)))
                        .text())
                .isEqualTo(text);
    }

    @Test
    void anIgnoredFieldRefusesNothing() throws Exception {
        assertThat(Request.of(HttpMethod.GET, "/?s=x&utm_term=caf%E9&%FF=1")
                        .get(SEARCH.query())
                        .s())
                .isEqualTo("x");
        Bytes parts = Bytes.concat(
                part("blob", Bytes.fromHex("ff00c3")),
                part("big", Bytes.wrap(new byte[2000])),
                part("s", Bytes.utf8("x")),
                Bytes.utf8("--b--"));
        assertThat(post(MULTIPART, parts)
                        .get(SEARCH.body().withMaxTextSize(1000))
                        .s())
                .isEqualTo("x");
    }

    @Test
    void aBodyThatBreaksOffInAnIgnoredPartIsStillRefused() {
        Request cut = post(MULTIPART, Bytes.concat(part("s", Bytes.utf8("x")), part("other", Bytes.utf8("y"))));
        assertThatThrownBy(() -> cut.get(SEARCH.body())).isInstanceOf(HttpException.class);
    }

    @Test
    void aQueryIsGivenNoAdviceAboutContentType() {
        assertThatThrownBy(() -> Request.of(HttpMethod.GET, "/?s=%E9").get(SEARCH.query()))
                .hasMessage("The field 's' is not UTF-8 at byte 0: percent-encode its UTF-8 bytes.");
    }

    @ParameterizedTest
    @ValueSource(strings = {"text/plain; charset=latin1", FORM, MULTIPART})
    void aBodyThatNoFilterInflatedIsA415ThatNamesItsCoding(String type) throws IOException {
        var packed = new ByteArrayOutputStream();
        try (var out = new GZIPOutputStream(packed)) {
            Bytes.utf8("s=x").writeTo(out);
        }
        Extractor<?> reader = type.startsWith("text") ? Extractor.text() : SEARCH.body();
        Reply reply = Reply.of(
                reader.then((_, _) -> Response.text("")),
                post(type, Bytes.wrap(packed.toByteArray())).withHeader("Content-Encoding", "GZIP"));
        assertThat(reply.status()).isEqualTo(Status.UNSUPPORTED_MEDIA_TYPE);
        assertThat(reply.text()).contains("'gzip'");
    }

    @Test
    void aCharsetInContentEncodingIsIgnored() {
        Handler echo = request -> Response.text(request.text());
        assertThat(Reply.of(
                                echo.with(Compression.defaults()),
                                post("text/plain", Bytes.utf8("é")).withHeader("Content-Encoding", "UTF-8"))
                        .text())
                .isEqualTo("é");
    }

    @Test
    void aParameterWithAControlCharacterIsSkipped() {
        assertThat(MediaType.parse("a/b; c=\"\1\"; d=\13x; \13e=y; f=z\177; g=ok")
                        .orElseThrow())
                .hasToString("a/b; g=ok");
        assertThat(MediaType.parse("\13a/b")).isEmpty();
    }
}
