package dev.weft.bytes;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashSet;
import org.junit.jupiter.api.Test;

class ComparisonTest extends OnEveryBacking {
    @Test
    void orderAndEqualityMatchThoseOfUnsignedArrays() {
        for (int round = 0; round < 8 * ROUNDS; round++) {
            byte[] a = anyBytes(150);
            byte[] b = Arrays.copyOf(a, random.nextBoolean() ? a.length : between(0, a.length + 2));
            if (b.length > 0 && random.nextBoolean()) {
                b[random.nextInt(b.length)] = (byte) random.nextInt();
            }
            Bytes left = backing.of(a);
            Bytes right = anyBacking().of(b);
            int from = between(0, Math.min(a.length, b.length));
            int to = between(from, a.length);

            assertThat(Integer.signum(left.compareTo(right))).isEqualTo(Integer.signum(Arrays.compareUnsigned(a, b)));
            assertThat(Integer.signum(left.compareRange(from, to, right, from, b.length)))
                    .isEqualTo(Integer.signum(Arrays.compareUnsigned(a, from, to, b, from, b.length)));
            assertThat(left.equals(right))
                    .isEqualTo(left.hashCode() == right.hashCode())
                    .isEqualTo(left.hash(7) == right.hash(7))
                    .isEqualTo(Arrays.equals(a, b));
        }
    }

    @Test
    void twoRangesOfOneViewCompareByTheirBytes() {
        Bytes view = backing.of("abcabd");

        assertThat(view.compareRange(0, 2, view, 3, 5)).isZero();
        assertThat(view.compareRange(0, 3, view, 3, 6)).isNegative();
    }

    @Test
    void onlyAsciiLettersEqualTheirOtherCase() {
        for (int value = 0; value < 256; value++) {
            Bytes view = backing.of(new byte[] {'<', (byte) value, '>'});
            for (char other = 0; other < 0x180; other++) {
                boolean same = value == other
                        || (value < 128 && other < 128 && Character.toLowerCase(value) == Character.toLowerCase(other));
                assertThat(view.equalsIgnoreAsciiCase(String.valueOf(other), 1, 2))
                        .isEqualTo(same);
            }
        }
        assertThat(backing.of("Keep-Alive").equalsIgnoreAsciiCase("keep-alive")).isTrue();
        assertThat(backing.of("Keep-Alive").equalsIgnoreAsciiCase("keep")).isFalse();
    }

    @Test
    void hashCodesOfSimilarKeysSpreadOverTheirLowBits() {
        var buckets = new HashSet<Integer>();
        for (int i = 0; i < 1024; i++) {
            buckets.add(backing.of("x-header-" + i).hashCode() & 1023);
        }

        assertThat(buckets).hasSizeGreaterThan(600);
    }

    /** The expected values are OpenSSL's, with one compression round and three final ones. */
    @Test
    void theSeededHashIsSipHash13() {
        long seed = 0x0123456789abcdefL;

        assertThat(backing.of("").hash(seed)).isEqualTo(0x7772128d8337b8edL);
        assertThat(backing.of("weft").hash(seed)).isEqualTo(0xba2041f7681e3cd4L);
        assertThat(backing.of("8 bytes!").hash(seed)).isEqualTo(0x0f7aa32fab69e13bL);
        assertThat(backing.of("a little over two words").hash(seed)).isEqualTo(0x91a6957841cf3ca0L);
    }
}
