package dev.weft.bytes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;

class TextTest extends OnEveryBacking {
    private static IntUnaryOperator within(int limit, IntUnaryOperator change) {
        return value -> value < limit && change.applyAsInt(value) < limit ? change.applyAsInt(value) : value;
    }

    @Test
    void caseChangesMatchUnicodeWithinEachAlphabet() {
        Bytes all = backing.of(MutableBytes.generate(256, index -> (int) index).toArray());

        assertThat(Alphabet.ASCII.toUpperCase(all)).isEqualTo(all.map(within(128, Character::toUpperCase)));
        assertThat(Alphabet.ASCII.toLowerCase(all)).isEqualTo(all.map(within(128, Character::toLowerCase)));
        assertThat(Alphabet.LATIN_1.toUpperCase(all)).isEqualTo(all.map(within(256, Character::toUpperCase)));
        assertThat(Alphabet.LATIN_1.toLowerCase(all)).isEqualTo(all.map(within(256, Character::toLowerCase)));
    }

    @Test
    void capitalizingChangesOnlyTheFirstByte() {
        assertThat(text(Alphabet.ASCII.capitalize(backing.of("abc")))).isEqualTo("Abc");
        assertThat(text(Alphabet.ASCII.capitalize(backing.of("été")))).isEqualTo("été");
        assertThat(text(Alphabet.LATIN_1.capitalize(backing.of("été")))).isEqualTo("Été");
        assertThat(text(Alphabet.LATIN_1.uncapitalize(backing.of("ÉTÉ")))).isEqualTo("éTÉ");
        assertThat(text(Alphabet.ASCII.uncapitalize(backing.of("")))).isEmpty();
    }

    @Test
    void escapingLeavesOnlyPrintableAscii() {
        assertThat(Escapes.encode(backing.of("a '\"\\\n\r\t\b\0\177é")))
                .isEqualTo("a '\\\"\\\\\\n\\r\\t\\b\\000\\127\\233");
    }

    @Test
    void aBadEscapeIsRefusedWithItsIndex() {
        for (String bad : List.of("a\\", "a\\q", "a\\12", "a\\1x2", "a\\256", "aé", "a\n")) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> Escapes.decode(bad))
                    .withMessageEndingWith("at index 1");
        }
    }
}
