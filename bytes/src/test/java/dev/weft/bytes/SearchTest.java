package dev.weft.bytes;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;

class SearchTest extends OnEveryBacking {
    private static int shifted(int index, int from) {
        return index < 0 ? -1 : from + index;
    }

    @Test
    void searchesForAByteMatchThoseOfAString() {
        for (int round = 0; round < 8 * ROUNDS; round++) {
            byte[] model = round % 2 == 0 ? anyBytes(200) : similarBytes(40, 6);
            Bytes view = backing.of(model);
            int from = between(0, model.length);
            int to = between(from, model.length);
            int value = model.length == 0 ? 0 : model[random.nextInt(model.length)] & 0xff;
            IntPredicate test = other -> other == value;
            String range = text(model).substring(from, to);

            assertThat(view.indexOf((byte) value, from, to))
                    .isEqualTo(view.indexOf(test, from, to))
                    .isEqualTo(shifted(range.indexOf(value), from));
            assertThat(view.lastIndexOf((byte) value, from, to))
                    .isEqualTo(view.lastIndexOf(test, from, to))
                    .isEqualTo(shifted(range.lastIndexOf(value), from));

            Bytes slice = view.slice(from, to);
            assertThat(slice.indexOf((byte) value)).isEqualTo(range.indexOf(value));
            assertThat(slice.lastIndexOf((byte) value))
                    .isEqualTo(slice.lastIndexOf(test))
                    .isEqualTo(range.lastIndexOf(value));
            assertThat(slice.contains((byte) value))
                    .isEqualTo(slice.anyMatch(test))
                    .isEqualTo(!slice.allMatch(test.negate()))
                    .isEqualTo(range.indexOf(value) >= 0);
        }
    }

    @Test
    void searchesForASequenceMatchThoseOfAString() {
        for (int round = 0; round < 16 * ROUNDS; round++) {
            int values = between(1, 3);
            byte[] model = similarBytes(150, values);
            byte[] wanted = similarBytes(12, values);
            Bytes view = backing.of(model);
            Bytes sequence = anyBacking().of(wanted);
            int from = between(0, model.length);
            int to = between(from, model.length);
            String range = text(model).substring(from, to);

            assertThat(view.indexOf(sequence, from, to)).isEqualTo(shifted(range.indexOf(text(wanted)), from));
            assertThat(view.lastIndexOf(sequence, from, to)).isEqualTo(shifted(range.lastIndexOf(text(wanted)), from));
            assertThat(view.contains(sequence)).isEqualTo(text(model).contains(text(wanted)));
            assertThat(view.startsWith(sequence)).isEqualTo(text(model).startsWith(text(wanted)));
            assertThat(view.endsWith(sequence)).isEqualTo(text(model).endsWith(text(wanted)));
        }
    }

    @Test
    void twoWaySearchFindsEveryShortSequenceAmongItsOwnFragments() {
        for (int number = 3; number < 6000; number++) {
            String wanted = Integer.toString(number / 2, 2 + number % 2).substring(number > 5 ? 1 : 0);
            var haystack = new StringBuilder();
            for (int i = 0; i < 12; i++) {
                int from = random.nextBoolean() ? 0 : between(0, wanted.length());
                haystack.append(wanted, from, between(from, wanted.length()));
            }
            Bytes view = backing.of("#" + haystack);
            Bytes sequence = Bytes.utf8(wanted);

            assertThat(TwoWay.FORWARD.find(view, sequence, 1, view.length()))
                    .isEqualTo(shifted(haystack.indexOf(wanted), 1));
            assertThat(TwoWay.BACKWARD.find(view, sequence, 1, view.length()))
                    .isEqualTo(shifted(haystack.lastIndexOf(wanted), 1));
        }
    }

    @Test
    void aMatchIsFoundWhereverTheQuickSearchGivesUp() {
        Bytes sequence = Bytes.utf8("aaaaaaaabaaaaaaaa");
        for (int run = 8; run < 80; run++) {
            Bytes view = backing.of("a".repeat(run) + "b" + "a".repeat(run));

            assertThat(view.indexOf(sequence)).isEqualTo(run - 8);
            assertThat(view.lastIndexOf(sequence)).isEqualTo(run - 8);
        }
    }

    /** Comparing at every place would take 10<sup>13</sup> steps. */
    @Test
    void inputCraftedToBeQuadraticIsSearchedToItsEnd() {
        MutableBytes view = backing.zeros(12 << 20);
        MutableBytes sequence = MutableBytes.allocate(2 << 20);
        sequence.set(1 << 20, (byte) 1);
        view.set(6 << 20, (byte) 1);

        assertThat(view.indexOf(sequence)).isEqualTo(5 << 20);
        assertThat(view.lastIndexOf(sequence)).isEqualTo(5 << 20);
    }
}
