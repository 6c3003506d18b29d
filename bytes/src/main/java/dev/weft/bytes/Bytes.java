package dev.weft.bytes;

import java.io.IOException;
import java.io.OutputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A read-only view of a run of bytes.
 *
 * <p>A view does not own its memory: it shows any change that the owner makes. Ranges run from {@code from} up to but
 * not including {@code to}. A bad index is an {@link IndexOutOfBoundsException}.
 */
public class Bytes {
    private static final Bytes EMPTY = new Bytes(new byte[0], 0, 0);
    private static final VarHandle WORD = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long ONES = 0x0101010101010101L;

    final byte[] array;
    final int offset;
    final int length;

    Bytes(byte[] array, int offset, int length) {
        this.array = array;
        this.offset = offset;
        this.length = length;
    }

    /** Returns the view of no bytes. */
    public static Bytes empty() {
        return EMPTY;
    }

    /** Shares the array. */
    public static Bytes wrap(byte[] array) {
        return new Bytes(array, 0, array.length);
    }

    /** Shares part of the array. */
    public static Bytes wrap(byte[] array, int offset, int length) {
        return new Bytes(array, Objects.checkFromIndexSize(offset, length, array.length), length);
    }

    /** Encodes the text into new memory. */
    public static Bytes of(String text, Charset charset) {
        return wrap(text.getBytes(charset));
    }

    /** Encodes the text as UTF-8 into new memory. */
    public static Bytes utf8(String text) {
        return of(text, StandardCharsets.UTF_8);
    }

    public final long length() {
        return length;
    }

    public final boolean isEmpty() {
        return length == 0;
    }

    public final byte get(long index) {
        return array[offset + (int) Objects.checkIndex(index, length)];
    }

    /** Shares the bytes from an index to the end. */
    public Bytes slice(long from) {
        return slice(from, length);
    }

    /** Shares a range. */
    public Bytes slice(long from, long to) {
        Objects.checkFromToIndex(from, to, length);
        return new Bytes(array, offset + (int) from, (int) (to - from));
    }

    /** Returns the first index of the value in a range, or -1. */
    public final long indexOf(byte value, long from, long to) {
        Objects.checkFromToIndex(from, to, length);
        long pattern = (value & 0xffL) * ONES;
        int at = offset + (int) from;
        int end = offset + (int) to;
        for (; at <= end - Long.BYTES; at += Long.BYTES) {
            long word = (long) WORD.get(array, at) ^ pattern;
            long zeros = (word - ONES) & ~word & (ONES << 7);
            if (zeros != 0) {
                return (long) at - offset + (Long.numberOfTrailingZeros(zeros) >>> 3);
            }
        }
        for (; at < end; at++) {
            if (array[at] == value) {
                return (long) at - offset;
            }
        }
        return -1;
    }

    /** Copies all bytes into the array, starting at an index in it. */
    public final void copyTo(byte[] target, int at) {
        System.arraycopy(array, offset, target, at, length);
    }

    /** Copies all bytes to the buffer's position, and advances it. */
    public final void copyTo(ByteBuffer target) {
        target.put(array, offset, length);
    }

    /** Writes all bytes to the stream. */
    public final void writeTo(OutputStream out) throws IOException {
        out.write(toArray());
    }

    /** Copies the bytes into a new array. */
    public final byte[] toArray() {
        return Arrays.copyOfRange(array, offset, offset + length);
    }

    /** Decodes the bytes, replacing what is malformed. */
    public final String toString(Charset charset) {
        return new String(array, offset, length, charset);
    }

    @Override
    public final boolean equals(@Nullable Object other) {
        return other instanceof Bytes that
                && Arrays.equals(array, offset, offset + length, that.array, that.offset, that.offset + that.length);
    }

    @Override
    public final int hashCode() {
        return ByteBuffer.wrap(array, offset, length).hashCode();
    }

    @Override
    public final String toString() {
        return "Bytes[" + HexFormat.of().formatHex(array, offset, offset + length) + "]";
    }
}
