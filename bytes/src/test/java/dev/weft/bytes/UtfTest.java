package dev.weft.bytes;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class UtfTest extends OnEveryBacking {
    private static final List<Map.Entry<Utf, Charset>> TWINS =
            List.of(Map.entry(Utf.UTF_8, UTF_8), Map.entry(Utf.UTF_16BE, UTF_16BE), Map.entry(Utf.UTF_16LE, UTF_16LE));

    /** The values on both sides of every boundary in the two grammars. */
    private static final byte[] EDGES =
            HexFormat.of().parseHex("007f808f909fa0bfc0c1c2d7d8dbdcdfe0e1ecedeeeff0f1f3f4f5ff");

    private static boolean isScalar(int value) {
        return Character.getType(value) != Character.SURROGATE;
    }

    @Test
    void everyCodePointEncodesAsInTheJdkAndDecodesBack() {
        int[] all = IntStream.rangeClosed(0, Character.MAX_CODE_POINT)
                .filter(UtfTest::isScalar)
                .toArray();
        for (var twin : TWINS) {
            Utf utf = twin.getKey();
            byte[] expected = new String(all, 0, all.length).getBytes(twin.getValue());
            MutableBytes view = backing.zeros(expected.length);
            var decoded = new int[all.length];
            long at = 0;
            for (int i = 0; i < all.length; i++) {
                int length = utf.encode(view, at, all[i]);
                decoded[i] = utf.decode(view, at);
                at += length;
            }

            assertThat(Arrays.mismatch(view.toArray(), expected)).isEqualTo(-1);
            assertThat(Arrays.mismatch(decoded, all)).isEqualTo(-1);
            assertThat(utf.isValid(view)).isTrue();
        }
    }

    @Test
    void damagedTextIsValidOnlyAsFarAsTheJdkSays() {
        for (int round = 0; round < 4 * ROUNDS; round++) {
            var text = new StringBuilder();
            int limit = List.of(0x80, 0x84, 0x900, 0x20000).get(round % 4);
            random.ints(between(1, 100), 0, limit).filter(UtfTest::isScalar).forEach(text::appendCodePoint);
            for (var twin : TWINS) {
                byte[] model = text.append('.').toString().getBytes(twin.getValue());
                model[random.nextInt(model.length)] = EDGES[random.nextInt(EDGES.length)];
                agreeWithJdk(twin, backing.of(Arrays.copyOf(model, model.length - between(0, 2) / 2)));
            }
        }
    }

    @Test
    void shortRunsOfBoundaryValuesAreValidOnlyAsFarAsTheJdkSays() {
        MutableBytes view = backing.zeros(4);
        for (int round = 0; round < 20 * ROUNDS; round++) {
            for (int i = 0; i < 4; i++) {
                view.set(i, EDGES[random.nextInt(i > 0 && round % 2 == 0 ? 8 : EDGES.length)]);
            }
            TWINS.forEach(twin -> agreeWithJdk(twin, view.slice(0, between(1, 4))));
        }
    }

    private static void agreeWithJdk(Map.Entry<Utf, Charset> twin, Bytes view) {
        Utf utf = twin.getKey();
        ByteBuffer model = ByteBuffer.wrap(view.toArray());
        twin.getValue().newDecoder().decode(model, CharBuffer.allocate(model.capacity()), true);
        long at = 0;
        while (at < view.length() && utf.decode(view, at) >= 0) {
            at += utf.length(utf.decode(view, at));
        }

        Supplier<String> input = () -> view + " in " + utf;
        assertThat(at).as(input).isEqualTo(model.position());
        assertThat(utf.isValid(view)).as(input).isEqualTo(!model.hasRemaining());
    }

    @Test
    void asciiInsideASequenceIsMalformedWhereverItFalls() {
        for (int before = 0; before < 70; before++) {
            for (int inside : new int[] {1, 8, 32, 64}) {
                String split = "a".repeat(before) + "Ã" + "a".repeat(inside) + "©" + "a".repeat(40);

                assertThat(Utf.UTF_8.isValid(backing.of(split))).isFalse();
            }
        }
    }

    @Test
    void malformedBytesAreCountedByTheirLongestValidStart() {
        assertThat(decodeAll(Utf.UTF_8, "f18080e180c26280")).containsExactly(-3, -2, -1, 0x62, -1);
        assertThat(decodeAll(Utf.UTF_8, "c0afeda080f490")).containsOnly(-1).hasSize(7);
        assertThat(decodeAll(Utf.UTF_16BE, "dc00d8000041d800dc")).containsExactly(-2, -2, 0x41, -3);
        assertThat(decodeAll(Utf.UTF_16LE, "410042")).containsExactly(0x41, -1);
    }

    private List<Integer> decodeAll(Utf utf, String hex) {
        Bytes view = backing.of(HexFormat.of().parseHex(hex));
        var results = new ArrayList<Integer>();
        for (long at = 0; at < view.length(); ) {
            results.add(utf.decode(view, at));
            at += results.getLast() < 0 ? -results.getLast() : utf.length(results.getLast());
        }
        return results;
    }

    @Test
    void aCodePointThatDoesNotFitOrExistWritesNothing() {
        MutableBytes view = backing.zeros(4);
        for (var twin : TWINS) {
            Utf utf = twin.getKey();

            assertThat(utf.encode(view, 1, 0x1f9f5)).isZero();
            assertThat(utf.encode(view, 4, 'a')).isZero();
            assertThatIndexOutOfBoundsException().isThrownBy(() -> utf.encode(view, 5, 'a'));
            assertThatIndexOutOfBoundsException().isThrownBy(() -> utf.decode(view, 4));
            for (int bad : new int[] {-1, 0xd800, 0xdfff, 0x110000}) {
                assertThatIllegalArgumentException().isThrownBy(() -> utf.encode(view, 0, bad));
            }
        }
        assertThat(view.toArray()).containsOnly(0);
    }
}
