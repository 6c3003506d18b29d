package dev.weft.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VocabularyTest {
    @Test
    void methodsAreCaseSensitiveTokens() {
        assertThat(HttpMethod.of("QUERY")).isSameAs(HttpMethod.QUERY);
        assertThat(HttpMethod.of("PURGE")).isEqualTo(HttpMethod.of("PURGE"));
        assertThat(HttpMethod.of("get")).isNotEqualTo(HttpMethod.GET);
        assertThatIllegalArgumentException().isThrownBy(() -> HttpMethod.of("GET /"));
    }

    @Test
    void methodsKnowWhetherTheyAreSafeAndIdempotent() {
        assertThat(HttpMethod.QUERY.isSafe()).isTrue();
        assertThat(HttpMethod.PUT.isSafe()).isFalse();
        assertThat(HttpMethod.PUT.isIdempotent()).isTrue();
        assertThat(HttpMethod.PATCH.isIdempotent()).isFalse();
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

    @Test
    void aParameterWithNoValueIsSkippedUnlessItIsQuoted() {
        var type = MediaType.parse("text/plain; charset=; a=\"\"; charset=utf-8; b= ")
                .orElseThrow();

        assertThat(type).hasToString("text/plain; a=\"\"; charset=utf-8");
    }

    @ParameterizedTest
    @CsvSource({
        "a.b.HTML, text/html; charset=utf-8",
        "a.png, image/png",
        "png, application/octet-stream",
        "a., application/octet-stream"
    })
    void aFileHasTheTypeOfItsLastEnding(String name, String type) {
        assertThat(MediaType.ofFileName(name)).hasToString(type);
    }

    @ParameterizedTest
    @CsvSource({"103, 0, false", "200, 1, true", "204, 1, false", "304, 2, false", "499, 3, true", "500, 4, true"})
    void aStatusIsOfOneClassAndKnowsWhetherItHasABody(int code, int kind, boolean body) {
        var status = Status.of(code);

        assertThat(List.of(
                        status.isInformational(),
                        status.isSuccess(),
                        status.isRedirection(),
                        status.isClientError(),
                        status.isServerError()))
                .containsOnlyOnce(true)
                .element(kind)
                .isEqualTo(true);
        assertThat(status.allowsBody()).isEqualTo(body);
    }

    @Test
    void aVersionShowsItsNumbers() {
        assertThat(List.of(HttpVersion.HTTP_1_0, HttpVersion.HTTP_1_1, HttpVersion.HTTP_2))
                .map(version -> version + " " + version.major() + version.minor())
                .containsExactly("HTTP/1.0 10", "HTTP/1.1 11", "HTTP/2.0 20");
    }

    @Test
    void eachLimitIsSetByItselfAndRefusedByName() {
        Limits limits = Limits.defaults()
                .withMaxRequestLine(1)
                .withMaxHeadSize(2)
                .withMaxFields(3)
                .withMaxDrain(0)
                .withMaxStreams(5);

        assertThat(new long[] {
                    limits.maxRequestLine(),
                    limits.maxHeadSize(),
                    limits.maxFields(),
                    limits.maxDrain(),
                    limits.maxStreams()
                })
                .containsExactly(1, 2, 3, 0, 5);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> limits.withMaxDrain(-1))
                .withMessage("maxDrain must be at least 0, not -1");
    }
}
