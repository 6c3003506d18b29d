package dev.weft.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.HttpMethod;
import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExtractorTest {
    private static Request post(String charset, Bytes body) {
        return Request.of(HttpMethod.POST, "/")
                .withHeader("Content-Type", "text/plain; charset=" + charset)
                .withBody(body);
    }

    @Test
    void aBodyIsExtractedAsTextAndAsBytes() throws Exception {
        Request request = post("utf-8", Bytes.utf8("é\r\n\uFFFD"));
        assertThat(request.get(Extractor.text())).isEqualTo("é\r\n\uFFFD");
        assertThat(request.get(Extractor.bytes()).toHex()).isEqualTo("c3a90d0aefbfbd");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void aByteOrderMarkOutweighsTheLabel(String charset) throws Exception {
        assertThat(post("latin1", Bytes.of("\uFEFFé😀", Charset.forName(charset)))
                        .text())
                .isEqualTo("é😀");
    }

    @ParameterizedTest
    @CsvSource({
        "ISO-8859-1, e98093, é€“",
        "us-ascii, e9, é",
        "latin1, 618162, a\u0081b",
        "utf-16, 6100e900, aé",
        "utf-16, 006100e9, aé",
        "Shift_JIS, 93fa, 日"
    })
    void aLabelMeansWhatClientsMeanByIt(String label, String hex, String text) throws Exception {
        assertThat(post(label, Bytes.fromHex(hex)).text()).isEqualTo(text);
    }

    @Test
    void textThatCannotBeReadIsRefusedWithTheCause() {
        assertThatThrownBy(post("utf-8", Bytes.fromHex("6162e963"))::text)
                .hasMessageStartingWith("The body is not UTF-8 at byte 2");
        assertThatThrownBy(post("klingon", Bytes.utf8("a"))::text).hasMessageContaining("'klingon' is unknown");
    }

    @Test
    void anAttributeGivesWhatAFilterAttached() throws Exception {
        AttributeKey<Integer> size = AttributeKey.of("size");
        Handler handler = size.then((request, value) -> Response.text("size " + value));
        Request request = post("utf-8", Bytes.utf8("abc"));
        assertThat(handler.with(Extractor.text().map(String::length).into(size))
                        .handle(request)
                        .body()
                        .text())
                .isEqualTo("size 3");
        assertThatIllegalStateException()
                .isThrownBy(() -> handler.handle(request))
                .withMessageContaining("'size'");
    }

    @Test
    void asAFilterItLetsPassOnlyWhatItAccepts() throws Exception {
        Handler guarded = Extractor.text().asFilter().apply(_ -> Response.text("passed"));
        assertThat(guarded.handle(post("utf-8", Bytes.utf8("a"))).body().text()).isEqualTo("passed");
        assertThatThrownBy(() -> guarded.handle(post("klingon", Bytes.utf8("a"))))
                .hasMessageContaining("unknown");
    }
}
