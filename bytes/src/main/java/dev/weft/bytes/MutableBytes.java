package dev.weft.bytes;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Objects;
import java.util.function.LongToIntFunction;

/**
 * A view that can also write to its memory.
 *
 * <p>Its slices can write too: give {@link #readOnly} to code that must not. Writes are not synchronized, and a write
 * of several bytes is not atomic. A write that is refused changes nothing.
 *
 * <p>{@code set}, {@code setShort}, {@code setInt} and {@code setLong} store bits, so a cast to their type truncates.
 * {@link #setSigned} and {@link #setUnsigned} store a number, and check that it fits.
 */
public final class MutableBytes extends Bytes {
    MutableBytes(byte[] array, int offset, int length) {
        super(array, offset, length);
    }

    private MutableBytes(MemorySegment segment) {
        super(segment);
    }

    /** Allocates zeros on the heap. A negative length is an {@link IllegalArgumentException}. */
    public static MutableBytes allocate(int length) {
        Memory.checkSize(length);
        return wrap(new byte[length]);
    }

    /** Allocates from the arena, whose closing ends the view. The JDK's arenas give zeros, off the heap. */
    public static MutableBytes allocate(long length, Arena arena) {
        return wrap(arena.allocate(length, Long.BYTES));
    }

    /** Fills new memory with the function's result for each index, first to last. */
    public static MutableBytes generate(long length, LongToIntFunction function) {
        MutableBytes bytes = Memory.allocate(length);
        for (long index = 0; index < length; index++) {
            bytes.set(index, (byte) function.applyAsInt(index));
        }
        return bytes;
    }

    /** Shares the array. */
    public static MutableBytes wrap(byte[] array) {
        return new MutableBytes(array, 0, array.length);
    }

    /** Shares part of the array. */
    public static MutableBytes wrap(byte[] array, int offset, int length) {
        return new MutableBytes(array, Objects.checkFromIndexSize(offset, length, array.length), length);
    }

    /** Shares the buffer's remaining bytes. A read-only buffer is an {@link IllegalArgumentException}. */
    public static MutableBytes wrap(ByteBuffer buffer) {
        return buffer.hasArray()
                ? wrap(buffer.array(), buffer.arrayOffset() + buffer.position(), buffer.remaining())
                : wrap(MemorySegment.ofBuffer(buffer));
    }

    /** Shares the segment. A read-only one is an {@link IllegalArgumentException}. */
    public static MutableBytes wrap(MemorySegment segment) {
        if (segment.isReadOnly()) {
            throw new IllegalArgumentException("the memory is read-only: use Bytes.wrap");
        }
        return new MutableBytes(segment);
    }

    public void set(long index, byte value) {
        Memory.setByte(this, Objects.checkIndex(index, length), value);
    }

    /** Writes 16 bits, at any alignment. */
    public void setShort(long index, short value, ByteOrder order) {
        Memory.setShort(this, checkRoom(index, Short.BYTES), Memory.swaps(order) ? Short.reverseBytes(value) : value);
    }

    /** Writes 32 bits, at any alignment. */
    public void setInt(long index, int value, ByteOrder order) {
        Memory.setInt(this, checkRoom(index, Integer.BYTES), Memory.swaps(order) ? Integer.reverseBytes(value) : value);
    }

    /** Writes 64 bits, at any alignment. */
    public void setLong(long index, long value, ByteOrder order) {
        Memory.setLong(this, checkRoom(index, Long.BYTES), Memory.swaps(order) ? Long.reverseBytes(value) : value);
    }

    /**
     * Writes a number in two's complement, in {@code size} bytes, from 1 to 8.
     *
     * @throws ArithmeticException if the number does not fit
     */
    public void setSigned(long index, int size, long value, ByteOrder order) {
        int spare = spareBits(size);
        if ((value << spare) >> spare != value) {
            throw new ArithmeticException(value + " does not fit in " + size * Byte.SIZE + " signed bits");
        }
        setLowBytes(index, size, value, order);
    }

    /**
     * Writes a number without a sign, in {@code size} bytes, from 1 to 8.
     *
     * @throws ArithmeticException if the number is negative or does not fit
     */
    public void setUnsigned(long index, int size, long value, ByteOrder order) {
        if (Long.numberOfLeadingZeros(value) < Math.max(1, spareBits(size))) {
            throw new ArithmeticException(value + " does not fit in " + size * Byte.SIZE + " unsigned bits");
        }
        setLowBytes(index, size, value, order);
    }

    private static int spareBits(int size) {
        if (size < 1 || size > Long.BYTES) {
            throw new IllegalArgumentException("a number takes 1 to 8 bytes, not " + size);
        }
        return Long.SIZE - size * Byte.SIZE;
    }

    private void setLowBytes(long index, int size, long value, ByteOrder order) {
        checkRoom(index, size);
        boolean swaps = Memory.swaps(order);
        for (int i = 0; i < size; i++) {
            Memory.setByte(this, index + (swaps ? size - 1 - i : i), (byte) (value >>> (i * Byte.SIZE)));
        }
    }

    /** Sets every byte to the value, and returns this view. */
    public MutableBytes fill(byte value) {
        Memory.fill(this, value);
        return this;
    }

    @Override
    public MutableBytes slice(long from) {
        return slice(from, length);
    }

    @Override
    public MutableBytes slice(long from, long to) {
        Objects.checkFromToIndex(from, to, length);
        return segment == null
                ? new MutableBytes(array, offset + (int) from, (int) (to - from))
                : new MutableBytes(segment.asSlice(from, to - from));
    }

    /** Shares the bytes with a view that cannot write to them. */
    public Bytes readOnly() {
        return super.slice(0, length);
    }

    /** Shares the bytes as a buffer that can write. Too many for one is an {@link IllegalStateException}. */
    @Override
    public ByteBuffer asByteBuffer() {
        return Memory.buffer(this);
    }

    /** Shares the bytes as a segment that can write. */
    @Override
    public MemorySegment asSegment() {
        return Segments.of(this);
    }
}
