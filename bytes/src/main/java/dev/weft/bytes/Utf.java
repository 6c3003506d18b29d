package dev.weft.bytes;

import java.nio.ByteOrder;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A Unicode encoding that works in place: nothing is copied or allocated. Safe for any number of threads.
 *
 * <p>Overlong forms, surrogates without a partner and values past U+10FFFF are malformed. A byte order mark is a code
 * point like any other.
 */
public final class Utf {
    public static final Utf UTF_8 = new Utf("UTF-8", null);
    public static final Utf UTF_16BE = new Utf("UTF-16BE", ByteOrder.BIG_ENDIAN);
    public static final Utf UTF_16LE = new Utf("UTF-16LE", ByteOrder.LITTLE_ENDIAN);

    private final String name;

    /** The order within a 16-bit unit. UTF-8 has none. */
    private final @Nullable ByteOrder order;

    private Utf(String name, @Nullable ByteOrder order) {
        this.name = name;
        this.order = order;
    }

    /** Tells whether the view is well formed from end to end. */
    public boolean isValid(Bytes text) {
        return order == null ? Utf8.isValid(text) : Utf16.isValid(text, order);
    }

    /**
     * Returns the code point that starts at the index; the next one starts {@link #length} further on.
     *
     * <p>If the bytes there are malformed or cut short, it returns {@code -n}, where {@code n} is how many of them one
     * U+FFFD should replace: the longest start of a well-formed sequence, or else one code unit.
     */
    public int decode(Bytes text, long index) {
        Objects.checkIndex(index, text.length);
        return order == null ? Utf8.decode(text, index) : Utf16.decode(text, index, order);
    }

    /**
     * Writes the code point at the index, and returns how many bytes it took. If the view ends too soon, it writes
     * nothing and returns 0.
     *
     * @throws IllegalArgumentException if the value is a surrogate or no code point
     */
    public int encode(MutableBytes target, long index, int codePoint) {
        Objects.checkFromToIndex(index, target.length, target.length);
        int length = length(codePoint);
        if (length > target.length - index) {
            return 0;
        }
        if (order == null) {
            Utf8.encode(target, index, codePoint, length);
        } else {
            Utf16.encode(target, index, codePoint, order);
        }
        return length;
    }

    /**
     * Returns how many bytes the code point takes.
     *
     * @throws IllegalArgumentException if the value is a surrogate or no code point
     */
    public int length(int codePoint) {
        if (!Character.isValidCodePoint(codePoint)
                || (codePoint >= Character.MIN_SURROGATE && codePoint <= Character.MAX_SURROGATE)) {
            throw new IllegalArgumentException("not a Unicode scalar value: 0x" + Integer.toHexString(codePoint));
        }
        return order == null ? Utf8.length(codePoint) : Character.charCount(codePoint) * Character.BYTES;
    }

    @Override
    public String toString() {
        return name;
    }
}
