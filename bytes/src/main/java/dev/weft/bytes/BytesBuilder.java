package dev.weft.bytes;

import java.nio.charset.Charset;
import java.util.Arrays;

/** Bytes that grow at the end. Every append copies. Not thread-safe. */
public final class BytesBuilder {
    private byte[] array;
    private int length;

    private BytesBuilder(int capacity) {
        array = new byte[capacity];
    }

    /** Starts a builder on the heap, with room for that many bytes before it must grow. */
    public static BytesBuilder onHeap(int capacity) {
        return new BytesBuilder(capacity);
    }

    public long length() {
        return length;
    }

    public BytesBuilder append(byte value) {
        reserve(1);
        array[length++] = value;
        return this;
    }

    public BytesBuilder append(byte[] source, int offset, int count) {
        reserve(count);
        System.arraycopy(source, offset, array, length, count);
        length += count;
        return this;
    }

    public BytesBuilder append(Bytes source) {
        return append(source.array, source.offset, source.length);
    }

    public BytesBuilder append(String text, Charset charset) {
        return append(Bytes.of(text, charset));
    }

    /** Appends the number in ASCII decimal digits. */
    public BytesBuilder appendDecimal(long value) {
        String digits = Long.toString(value);
        for (int i = 0; i < digits.length(); i++) {
            append((byte) digits.charAt(i));
        }
        return this;
    }

    /** Shares the contents so far. Later appends leave the view as it is. */
    public Bytes view() {
        return new Bytes(array, 0, length);
    }

    private void reserve(int count) {
        if (count > array.length - length) {
            array = Arrays.copyOf(array, Math.max(Math.addExact(length, count), array.length * 2));
        }
    }
}
