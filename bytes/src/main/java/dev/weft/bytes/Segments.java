package dev.weft.bytes;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteBuffer;
import java.nio.ReadOnlyBufferException;

/** The segment half of {@link Memory}. It stands apart so that work on arrays never loads {@code java.lang.foreign}. */
final class Segments {
    private static final ValueLayout.OfShort SHORT = ValueLayout.JAVA_SHORT_UNALIGNED.withOrder(LITTLE_ENDIAN);
    private static final ValueLayout.OfInt INT = ValueLayout.JAVA_INT_UNALIGNED.withOrder(LITTLE_ENDIAN);
    private static final ValueLayout.OfLong LONG = ValueLayout.JAVA_LONG_UNALIGNED.withOrder(LITTLE_ENDIAN);

    private Segments() {}

    /** Allocates zeros off the heap, which the collector frees. */
    static MutableBytes allocate(long length) {
        return MutableBytes.allocate(length, Arena.ofAuto());
    }

    /** Returns a segment that may be able to write, whatever the view. */
    static MemorySegment of(Bytes view) {
        return view.segment == null
                ? MemorySegment.ofArray(view.array).asSlice(view.offset, view.length)
                : view.segment;
    }

    static byte getByte(MemorySegment segment, long at) {
        return segment.get(JAVA_BYTE, at);
    }

    static short getShort(MemorySegment segment, long at) {
        return segment.get(SHORT, at);
    }

    static int getInt(MemorySegment segment, long at) {
        return segment.get(INT, at);
    }

    static long getLong(MemorySegment segment, long at) {
        return segment.get(LONG, at);
    }

    static void setByte(MemorySegment segment, long at, byte value) {
        segment.set(JAVA_BYTE, at, value);
    }

    static void setShort(MemorySegment segment, long at, short value) {
        segment.set(SHORT, at, value);
    }

    static void setInt(MemorySegment segment, long at, int value) {
        segment.set(INT, at, value);
    }

    static void setLong(MemorySegment segment, long at, long value) {
        segment.set(LONG, at, value);
    }

    static void copy(MemorySegment source, long from, byte[] target, int at, int count) {
        MemorySegment.copy(source, JAVA_BYTE, from, target, at, count);
    }

    static void copy(Bytes source, long from, MemorySegment target, long at, long count) {
        MemorySegment.copy(of(source), from, target, at, count);
    }

    static void copy(MemorySegment source, ByteBuffer target, int count) {
        if (target.isReadOnly()) {
            throw new ReadOnlyBufferException();
        }
        MemorySegment.copy(source, 0, MemorySegment.ofBuffer(target), 0, count);
        target.position(target.position() + count);
    }
}
