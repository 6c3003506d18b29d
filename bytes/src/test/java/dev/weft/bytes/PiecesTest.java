package dev.weft.bytes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Iterator;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PiecesTest extends OnEveryBacking {
    private String anyText(String alphabet) {
        var text = new StringBuilder();
        random.ints(between(0, 20), 0, alphabet.length()).forEach(i -> text.append(alphabet.charAt(i)));
        return text.toString();
    }

    private static Stream<String> texts(Stream<Bytes> pieces) {
        return pieces.map(OnEveryBacking::text);
    }

    @Test
    void trimmingSplittingAndLinesMatchThoseOfAString() {
        for (int round = 0; round < ROUNDS; round++) {
            String model = anyText("a, \t\n\r\f\013");
            Bytes view = backing.of(model);
            String lines = anyText("ab\n!").replace("!", "\r\n");

            assertThat(text(view.trim())).isEqualTo(model.replaceAll("\\A[ \t\n\r\f]+|[ \t\n\r\f]+\\z", ""));
            assertThat(text(view.trim(value -> value <= ' '))).isEqualTo(model.trim());
            assertThat(texts(view.split((byte) ','))).containsExactly(model.split(",", -1));
            assertThat(texts(backing.of(lines).lines())).isEqualTo(lines.lines().toList());
        }
    }

    @Test
    void aLoneCarriageReturnEndsNoLine() {
        assertThat(texts(backing.of("a\rb\r\r\nc\r").lines())).containsExactly("a\rb\r", "c\r");
    }

    @Test
    void splittingReadsOnlyAsFarAsItIsAsked() {
        MutableBytes view = backing.of("a,b,c");
        Iterator<Bytes> pieces = view.split((byte) ',').iterator();

        Bytes first = pieces.next();
        view.fill((byte) 'x');

        assertThat(text(first)).isEqualTo("x");
        assertThat(text(pieces.next())).isEqualTo("xxx");
        assertThat(pieces).isExhausted();
    }

    @Test
    void aSpanTakesBetweenItsBoundsOrNothing() {
        IntPredicate digit = Character::isDigit;
        for (int round = 0; round < 4 * ROUNDS; round++) {
            String model = anyText("12345x");
            Bytes view = backing.of(model);
            int min = between(0, 6);
            int max = between(0, 8);
            int leading = Math.min(max, (model + "x").indexOf('x'));
            int trailing = Math.min(max, model.length() - 1 - model.lastIndexOf('x'));
            int start = leading < min ? 0 : leading;
            int end = model.length() - (trailing < min ? 0 : trailing);

            assertSpan(Span.atStart(view, digit, min, max), model.substring(0, start), model.substring(start));
            assertSpan(Span.atEnd(view, digit, min, max), model.substring(end), model.substring(0, end));
        }
        assertSpan(Span.atStart(backing.of("12x345"), digit), "12", "x345");
        assertSpan(Span.atEnd(backing.of("12x345"), digit), "345", "12x");
        assertThatIllegalArgumentException().isThrownBy(() -> Span.atStart(backing.of("1"), digit, 0, -1));
    }

    private static void assertSpan(Span span, String taken, String rest) {
        assertThat(texts(Stream.of(span.taken(), span.rest()))).containsExactly(taken, rest);
    }

    @Test
    void aClampedSliceAcceptsAnyRange() {
        Bytes view = backing.of("abcd");

        assertThat(texts(Stream.of(
                        view.sliceClamped(Long.MIN_VALUE, Long.MAX_VALUE),
                        view.sliceClamped(-3, 2),
                        view.sliceClamped(3, 9),
                        view.sliceClamped(3, 1),
                        view.sliceClamped(7, 9))))
                .containsExactly("abcd", "ab", "d", "", "");
    }
}
