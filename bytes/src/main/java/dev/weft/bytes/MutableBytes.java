package dev.weft.bytes;

import java.util.Objects;

/** A view that can also write to its memory. */
public final class MutableBytes extends Bytes {
    private MutableBytes(byte[] array, int offset, int length) {
        super(array, offset, length);
    }

    /** Allocates zeros on the heap. */
    public static MutableBytes allocate(int length) {
        return new MutableBytes(new byte[length], 0, length);
    }

    public void set(long index, byte value) {
        array[offset + (int) Objects.checkIndex(index, length)] = value;
    }

    /** Shares the bytes with a view that cannot write to them. */
    public Bytes readOnly() {
        return slice(0);
    }
}
