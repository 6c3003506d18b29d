package dev.weft.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.weft.bytes.Bytes;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HeadersTest {
    private final Headers headers = Headers.of("Accept", " a ", "Vary", "b", "ACCEPT", "c");

    @Test
    void namesAreFoundInAnyCaseAndValuesKeepTheirOrder() {
        assertThat(headers.get("accept")).contains("a");
        assertThat(headers.all("aCCept")).containsExactly("a", "c");
        assertThat(headers.count("accept")).isEqualTo(2);
        assertThat(headers.get("accep")).isEmpty();
        assertThat(headers.name(2)).isEqualTo("ACCEPT");
    }

    @Test
    void everyNameIsFoundInEitherCaseAfterAJoin() {
        for (char first = 'a'; first <= 'z'; first++) {
            for (int length = 0; length < 40; length++) {
                String name = first + "x".repeat(length);
                Headers headers = Headers.of("0", "").plus(name.toUpperCase(Locale.ROOT), "v");
                assertThat(headers.all(name)).containsExactly("v");
                assertThat(headers.contains(name + "y") || headers.contains("")).isFalse();
            }
        }
    }

    @Test
    void onlyCrLfAndNulAreRefusedWhereverTheyStandInAValue() throws BadMessageException {
        for (char octet = 0; octet < 256; octet++) {
            for (int at = 1; at < 20; at++) {
                String value = "v".repeat(at) + octet + "\u00e9".repeat(20 - at);
                Bytes line = Bytes.of("A: " + value + "\r\n", StandardCharsets.ISO_8859_1);
                if (octet == '\r' || octet == '\n' || octet == 0) {
                    assertThatExceptionOfType(BadMessageException.class).isThrownBy(() -> Headers.parse(line));
                } else {
                    assertThat(Headers.parse(line).all("a")).containsExactly(value);
                }
            }
        }
    }

    @Test
    void changesMakeNewHeaders() {
        assertThat(headers.with("accept", "d")).hasToString("[Vary: b, accept: d]");
        assertThat(headers.without("vary").plus("Accept", "")).hasToString("[Accept: a, ACCEPT: c, Accept: ]");
        assertThat(headers.size()).isEqualTo(3);
    }

    @Test
    void theWireFormReadsBackAsEqualHeaders() throws BadMessageException {
        assertThat(Headers.parse(headers.asBytes())).isEqualTo(headers);
        assertThat(Headers.parse(Bytes.utf8("accept:a\r\nvary:\tb\r\naccept: c\r\n")))
                .isEqualTo(headers)
                .hasSameHashCodeAs(headers);
        assertThat(headers).isNotEqualTo(Headers.of("Accept", "a", "Vary", "B", "Accept", "c"));
    }

    @Test
    void listsSplitAtCommasOutsideQuotes() {
        var lists = Headers.of("A", "x , ,\"y,\\\",z\"", "a", "W,");

        assertThat(lists.elements("a")).containsExactly("x", "\"y,\\\",z\"", "W");
        assertThat(lists.hasElement("a", "w")).isTrue();
        assertThat(lists.hasElement("a", "z")).isFalse();
    }

    // The last two would become CR and LF if they were cut to a byte.
    @ParameterizedTest
    @ValueSource(strings = {"a\rb", "a\n", "a\0b", "a\r\nSet-Cookie: b", "\u010d", "\u010a"})
    void noValueCanBreakOutOfItsField(String value) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> headers.with("Name", value))
                .withMessageContaining("Name");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "a b", "a:", "é", "a\n"})
    void aNameIsAToken(String name) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Headers.of(name, "1"))
                .withMessageNotContaining("\n");
    }

    @Test
    void printingMasksCredentialsAndEscapesControls() {
        assertThat(Headers.of(
                        "authorization",
                        "s",
                        "Cookie",
                        "s",
                        "SET-COOKIE",
                        "s",
                        "Proxy-Authorization",
                        "s",
                        "A",
                        "\u001b\u0085"))
                .hasToString(
                        "[authorization: ***, Cookie: ***, SET-COOKIE: ***, Proxy-Authorization: ***, A: \\x1b\\x85]");
    }
}
