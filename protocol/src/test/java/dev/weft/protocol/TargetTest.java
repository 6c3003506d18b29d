package dev.weft.protocol;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Random;
import org.junit.jupiter.api.Test;

class TargetTest {
    @Test
    void aPathIsSplitFirstAndThenDecodedOnce() {
        assertThat(Target.of("/a%2Fb/%2541/c++/100%/%4/é/%c3%a9?x/y").segments())
                .containsExactly("a/b", "%41", "c++", "100%", "%4", "é", "é");
    }

    @Test
    void emptySegmentsAndDotsAreKept() {
        assertThat(Target.of("/").segments()).isEmpty();
        assertThat(Target.of("//a/../").segments()).containsExactly("", "a", "..", "");
    }

    @Test
    void aPathThatIsNotUtf8IsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(Target.of("/%c0%af")::segments)
                .withMessageContaining("UTF-8");
    }

    @Test
    void eachFormHasItsParts() {
        assertThat(Target.of("https://a:1?q").path()).isEqualTo("/");
        assertThat(Target.of("https://a:1?q").authority()).contains("a:1");
        assertThat(Target.of("https://a:1?q").query()).contains("q");
        assertThat(Target.of("/?u=http://b/").authority()).isEmpty();
        assertThat(Target.of("/a").query()).isEmpty();
        assertThat(Target.of("[::1]:443").path()).isEmpty();
        assertThat(Target.of("*").segments()).isEmpty();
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
            var target = Target.of("/" + PercentEncoding.encode(text) + "?" + query);

            assertThat(target.segments()).containsExactly(text);
            assertThat(target.query().map(Parameters::parse)).contains(query);
        }
    }
}
