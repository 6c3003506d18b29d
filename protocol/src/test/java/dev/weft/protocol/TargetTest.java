package dev.weft.protocol;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Random;
import org.junit.jupiter.api.Test;

class TargetTest {
    @Test
    void aPathIsSplitFirstAndThenDecodedOnce() {
        assertThat(RequestTarget.of("/a%2Fb/%2541/c++/100%/%4/é/%c3%a9?x/y").segments())
                .containsExactly("a/b", "%41", "c++", "100%", "%4", "é", "é");
    }

    @Test
    void emptySegmentsAndDotsAreKept() {
        assertThat(RequestTarget.of("/").segments()).isEmpty();
        assertThat(RequestTarget.of("//a/../").segments()).containsExactly("", "a", "..", "");
    }

    @Test
    void aPathThatIsNotUtf8IsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(RequestTarget.of("/%c0%af")::segments)
                .withMessageContaining("UTF-8");
    }

    @Test
    void eachFormHasItsParts() {
        assertThat(RequestTarget.of("https://a:1?q").path()).isEqualTo("/");
        assertThat(RequestTarget.of("https://a:1?q").authority()).contains("a:1");
        assertThat(RequestTarget.of("https://a:1?q").query()).contains("q");
        assertThat(RequestTarget.of("/?u=http://b/").authority()).isEmpty();
        assertThat(RequestTarget.of("/a").query()).isEmpty();
        assertThat(RequestTarget.of("[::1]:443").path()).isEmpty();
        assertThat(RequestTarget.of("*").segments()).isEmpty();
    }

    @Test
    void aQueryFollowsTheWhatwgParser() {
        var query = Parameters.parse("a=1+2%2B&&b&=c&a==;&%zz=100%&d=%FF%C3%A9&");

        assertThat(query.entries())
                .containsExactly(
                        entry("a", "1 2+"),
                        entry("b", ""),
                        entry("", "c"),
                        entry("a", "=;"),
                        entry("%zz", "100%"),
                        entry("d", "\ufffdé"));
        assertThat(query.get("a")).contains("1 2+");
        assertThat(query.all("a")).hasSize(2);
        assertThat(query.get("A")).isEmpty();
        assertThat(Parameters.parse("a=%ED%A0%80").get("a")).contains("\ufffd".repeat(3));
    }

    @Test
    void anyTextSurvivesEncodingInAPathAndAQuery() {
        var random = new Random(3);
        int[] alphabet = "a/%+ &=?#25Fé日😀\0".codePoints().toArray();
        for (int i = 0; i < 500; i++) {
            String text = new String(
                    random.ints(6, 0, alphabet.length).map(n -> alphabet[n]).toArray(), 0, 6);
            var query = Parameters.empty().plus(text, text);
            var target = RequestTarget.of("/" + PercentEncoding.encode(text) + "?" + query);

            assertThat(target.segments()).containsExactly(text);
            assertThat(target.query().map(Parameters::parse)).contains(query);
        }
    }
}
