package dev.weft.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.time.Instant;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HttpDateTest {
    private static final Instant NOW = Instant.parse("2026-06-01T00:00:00Z");

    @ParameterizedTest
    @ValueSource(
            strings = {"Sun, 06 Nov 1994 08:49:37 GMT", "Sunday, 06-Nov-94 08:49:37 GMT", "Sun Nov  6 08:49:37 1994"})
    void allThreeFormsAreRead(String text) {
        assertThat(HttpDate.parse(text, NOW)).hasValue(Instant.parse("1994-11-06T08:49:37Z"));
    }

    @Test
    void aTwoDigitYearIsAtMostFiftyYearsAhead() {
        assertThat(HttpDate.parse("Wednesday, 01-Jan-76 00:00:00 GMT", NOW))
                .hasValue(Instant.parse("2076-01-01T00:00:00Z"));
        assertThat(HttpDate.parse("Saturday, 01-Jan-77 00:00:00 GMT", NOW))
                .hasValue(Instant.parse("1977-01-01T00:00:00Z"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "yesterday",
                "Sun, 31 Nov 1994 08:49:37 GMT",
                "Sun, 06 Nov 1994 24:49:37 GMT",
                "Sun, 06 Nov 1994 08:49:37 CET"
            })
    void anythingElseIsNoDate(String text) {
        assertThat(HttpDate.parse(text, NOW)).isEmpty();
    }

    @Test
    void whatIsWrittenIsReadBack() {
        new Random(1)
                .longs(1000, 0, 253_402_300_799L)
                .mapToObj(Instant::ofEpochSecond)
                .forEach(time ->
                        assertThat(HttpDate.parse(HttpDate.format(time), NOW)).hasValue(time));
    }

    @Test
    void onlyAYearOfFourDigitsIsWritten() {
        var first = Instant.parse("0000-01-01T00:00:00Z");
        var last = Instant.parse("9999-12-31T23:59:59Z");

        assertThat(HttpDate.format(first)).isEqualTo("Sat, 01 Jan 0000 00:00:00 GMT");
        assertThat(HttpDate.format(last)).isEqualTo("Fri, 31 Dec 9999 23:59:59 GMT");
        for (Instant outside : List.of(Instant.MIN, first.minusSeconds(1), last.plusSeconds(1), Instant.MAX)) {
            assertThatIllegalArgumentException().isThrownBy(() -> HttpDate.format(outside));
        }
    }
}
