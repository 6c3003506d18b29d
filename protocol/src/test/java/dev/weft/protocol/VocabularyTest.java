package dev.weft.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.time.Instant;
import org.junit.jupiter.api.Test;

class VocabularyTest {
    @Test
    void methodsAreCaseSensitiveTokens() {
        assertThat(Method.of("QUERY")).isSameAs(Method.QUERY);
        assertThat(Method.of("PURGE")).isEqualTo(Method.of("PURGE"));
        assertThat(Method.of("get")).isNotEqualTo(Method.GET);
        assertThatIllegalArgumentException().isThrownBy(() -> Method.of("GET /"));
    }

    @Test
    void methodsKnowWhetherTheyAreSafeAndIdempotent() {
        assertThat(Method.QUERY.isSafe()).isTrue();
        assertThat(Method.PUT.isSafe()).isFalse();
        assertThat(Method.PUT.isIdempotent()).isTrue();
        assertThat(Method.PATCH.isIdempotent()).isFalse();
    }

    @Test
    void statusesAreEqualByCode() {
        assertThat(Status.of(404)).isSameAs(Status.NOT_FOUND).hasToString("404 Not Found");
        assertThat(Status.of(404, "Gone Fishing")).isEqualTo(Status.NOT_FOUND).hasToString("404 Gone Fishing");
        assertThat(Status.of(599).isServerError()).isTrue();
    }

    @Test
    void aStatusCannotBreakItsLine() {
        assertThatIllegalArgumentException().isThrownBy(() -> Status.of(99));
        assertThatIllegalArgumentException().isThrownBy(() -> Status.of(1000));
        assertThatIllegalArgumentException().isThrownBy(() -> Status.of(200, "OK\r\nA: b"));
    }

    @Test
    void datesHaveAFixedWidth() {
        assertThat(HttpDate.format(Instant.parse("1994-11-06T08:49:37.9Z"))).isEqualTo("Sun, 06 Nov 1994 08:49:37 GMT");
        assertThat(HttpDate.format(Instant.parse("2001-01-01T00:00:00Z"))).isEqualTo("Mon, 01 Jan 2001 00:00:00 GMT");
    }

    @Test
    void aMediaTypeIsReadAsBrowsersReadIt() {
        var type = MediaType.parse("Text/HTML ;junk; CHARSET=\"a;\\\"b\";charset=c; q = 1 ")
                .orElseThrow();

        assertThat(type.essence()).isEqualTo("text/html");
        assertThat(type.parameter("Charset")).contains("a;\"b");
        assertThat(MediaType.parse(type.toString())).contains(type);
        assertThat(type.parameter("q")).contains("1");
        assertThat(MediaType.parse("html")).isEmpty();
    }
}
