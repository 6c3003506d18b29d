package dev.weft.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.HttpMethod;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Requests, handlers and filters as plain values, with no socket. */
class RequestTest {
    private final Request put = Request.of(HttpMethod.PUT, "/a%20b/c/?q=1+2");

    private Request withBody(String hex, String charset) {
        return put.withHeader("Content-Type", "text/plain" + (charset == null ? "" : "; charset=" + charset))
                .withBody(Bytes.wrap(HexFormat.of().parseHex(hex)));
    }

    @Test
    void aMountMovesSegmentsIntoItsPath() {
        assertThat(put.segments()).containsExactly("a b", "c", "");
        assertThat(put.withMount(1).segments()).containsExactly("c", "");
        assertThat(put.withMount(1).withMount(1).segments()).isEmpty();
        assertThat(put.withMount(2).mountPath()).isEqualTo("/a%20b/c");
        assertThat(put.withMount(2).withTarget("/z").segments()).containsExactly("z");
        assertThat(put.query().get("q")).contains("1 2");
    }

    @Test
    void aPathThatIsNotUtf8IsA400() {
        assertThatExceptionOfType(HttpException.class)
                .isThrownBy(Request.of(HttpMethod.GET, "/%e9")::segments)
                .matches(e -> e.status().code() == 400);
    }

    @ParameterizedTest
    @CsvSource({
        "c3a9,",
        "efbbbfc3a9,",
        "fffee900,",
        "feff00e9,utf-8",
        "fffe0000e9000000,",
        "e9,ISO-8859-1",
        "e900,\"utf-16le\""
    })
    void textFollowsTheMarkAndThenTheCharset(String hex, String charset) throws IOException {
        assertThat(withBody(hex, charset).text()).isEqualTo("é");
    }

    @ParameterizedTest
    @CsvSource({"61e9,,400,byte 1", "61,klingon,415,klingon"})
    void textThatCannotBeDecodedNamesTheCause(String hex, String charset, int status, String cause) {
        assertThatExceptionOfType(HttpException.class)
                .isThrownBy(withBody(hex, charset)::text)
                .withMessageContaining(cause)
                .matches(e -> e.status().code() == status);
    }

    @Test
    void aBodyReadWholeCanBeReadAgainByADerivedRequest() throws IOException {
        Request request = put.withBody(new ByteArrayInputStream(new byte[] {'h', 'i'}));

        assertThat(request.text()).isEqualTo("hi");
        assertThat(request.withHeader("A", "1").stream()).hasContent("hi");
    }

    @Test
    void aRefusalForSizeLosesNothingOfTheBody() throws IOException {
        Request request = put.withBody(new ByteArrayInputStream(new byte[] {'a', 'b', 'c'}));

        assertThatExceptionOfType(HttpException.class).isThrownBy(request.withMaxBodySize(1)::bytes);
        assertThat(request.text()).isEqualTo("abc");
    }

    @Test
    void aReadThatFailedMidwayIsTakenUpFromTheStart() throws IOException {
        Request request = put.withBody(new InputStream() {
            private int reads;

            @Override
            public int read() {
                throw new UnsupportedOperationException();
            }

            @Override
            public int read(byte[] target, int offset, int length) throws IOException {
                if (++reads == 2) {
                    throw new IOException("interrupted");
                }
                target[offset] = (byte) ('0' + reads);
                return reads < 4 ? 1 : -1;
            }
        });

        assertThatExceptionOfType(IOException.class).isThrownBy(request::text);
        assertThat(request.text()).isEqualTo("13");
    }

    @Test
    void aPartlyStreamedBodyDoesNotPassForAWholeOne() throws IOException {
        Request request = put.withBody(new ByteArrayInputStream(new byte[] {'a', 'b'}));

        assertThat(request.stream().read()).isEqualTo('a');
        assertThatIllegalStateException().isThrownBy(request::bytes);
    }

    @Test
    void filtersRunInTheOrderOfComposition() throws Exception {
        Handler handler =
                request -> Response.text(String.join("", request.headers().all("Seen")));

        assertThat(handler.with(mark("a")).with(mark("b")).handle(put).body().text())
                .isEqualTo("ba");
        assertThat(handler.with(mark("b").with(mark("a"))).handle(put).body().text())
                .isEqualTo("ab");
    }

    @Test
    void printingShowsNoCredentials() {
        assertThat(put.withHeader("Authorization", "secret").toString())
                .contains("PUT /a%20b")
                .doesNotContain("secret");
    }

    private static Filter mark(String name) {
        return next ->
                request -> next.handle(request.withHeaders(request.headers().plus("Seen", name)));
    }

    @Test
    void aRequiredAttributeIsReadWithNoCheckedException() {
        AttributeKey<String> user = AttributeKey.of("user");
        Request bare = Request.of(HttpMethod.GET, "/");

        assertThat(bare.withAttribute(user, "ann").require(user)).isEqualTo("ann");
        assertThatThrownBy(() -> bare.require(user)).hasMessageContaining("no attribute 'user'");
    }
}
