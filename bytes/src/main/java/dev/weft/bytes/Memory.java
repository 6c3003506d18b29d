package dev.weft.bytes;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.BufferOverflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Objects;

/**
 * Reaches a view's memory, be it an array or a segment.
 *
 * <p>Callers keep their indices within the view: a slip would reach the rest of its array. Numbers are little-endian
 * on every machine, so the first byte of a word is its lowest.
 */
final class Memory {
    /** The longest array that every JVM can allocate. */
    static final int MAX_ARRAY = Integer.MAX_VALUE - 8;

    private Memory() {}

    /** Holds the handles apart, so that code which only copies never starts {@code java.lang.invoke}. */
    private static final class Wide {
        static final VarHandle SHORT = MethodHandles.byteArrayViewVarHandle(short[].class, ByteOrder.LITTLE_ENDIAN);
        static final VarHandle INT = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
        static final VarHandle LONG = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    }

    /** Tells whether a number in that order has its bytes the other way round from this class. */
    static boolean swaps(ByteOrder order) {
        return Objects.requireNonNull(order) == ByteOrder.BIG_ENDIAN;
    }

    static long checkSize(long size) {
        if (size < 0) {
            throw new IllegalArgumentException("negative size: " + size);
        }
        return size;
    }

    /** Allocates zeros that the collector frees: on the heap, unless they are too many for an array. */
    static MutableBytes allocate(long length) {
        return length <= MAX_ARRAY ? MutableBytes.allocate((int) checkSize(length)) : Segments.allocate(length);
    }

    static byte getByte(Bytes view, long at) {
        return view.segment == null ? view.array[view.offset + (int) at] : Segments.getByte(view.segment, at);
    }

    static short getShort(Bytes view, long at) {
        return view.segment == null
                ? (short) Wide.SHORT.get(view.array, view.offset + (int) at)
                : Segments.getShort(view.segment, at);
    }

    static int getInt(Bytes view, long at) {
        return view.segment == null
                ? (int) Wide.INT.get(view.array, view.offset + (int) at)
                : Segments.getInt(view.segment, at);
    }

    static long getLong(Bytes view, long at) {
        return view.segment == null ? getLong(view.array, view.offset + (int) at) : Segments.getLong(view.segment, at);
    }

    static long getLong(byte[] array, int at) {
        return (long) Wide.LONG.get(array, at);
    }

    static void setByte(MutableBytes view, long at, byte value) {
        if (view.segment == null) {
            view.array[view.offset + (int) at] = value;
        } else {
            Segments.setByte(view.segment, at, value);
        }
    }

    static void setShort(MutableBytes view, long at, short value) {
        if (view.segment == null) {
            Wide.SHORT.set(view.array, view.offset + (int) at, value);
        } else {
            Segments.setShort(view.segment, at, value);
        }
    }

    static void setInt(MutableBytes view, long at, int value) {
        if (view.segment == null) {
            Wide.INT.set(view.array, view.offset + (int) at, value);
        } else {
            Segments.setInt(view.segment, at, value);
        }
    }

    static void setLong(MutableBytes view, long at, long value) {
        if (view.segment == null) {
            Wide.LONG.set(view.array, view.offset + (int) at, value);
        } else {
            Segments.setLong(view.segment, at, value);
        }
    }

    static void fill(MutableBytes view, byte value) {
        if (view.segment == null) {
            Arrays.fill(view.array, view.offset, view.offset + (int) view.length, value);
        } else {
            view.segment.fill(value);
        }
    }

    static void copy(Bytes source, long from, byte[] target, int at, int count) {
        if (source.segment == null) {
            System.arraycopy(source.array, source.offset + (int) from, target, at, count);
        } else {
            Segments.copy(source.segment, from, target, at, count);
        }
    }

    static void copy(Bytes source, long from, MutableBytes target, long at, long count) {
        if (target.segment == null) {
            copy(source, from, target.array, target.offset + (int) at, (int) count);
        } else {
            Segments.copy(source, from, target.segment, at, count);
        }
    }

    /** Copies the first {@code count} bytes to the buffer's position, and advances it. */
    static void copy(Bytes source, ByteBuffer target, long count) {
        if (count > target.remaining()) {
            throw new BufferOverflowException();
        }
        if (source.segment == null) {
            target.put(source.array, source.offset, (int) count);
        } else {
            Segments.copy(source.segment, target, (int) count);
        }
    }

    /** Returns a buffer that may be able to write, whatever the view. */
    static ByteBuffer buffer(Bytes view) {
        int length = view.arrayLength();
        return view.segment == null
                ? ByteBuffer.wrap(view.array, view.offset, length).slice()
                : view.segment.asByteBuffer();
    }
}
