package dev.weft.bytes;

import java.io.IOException;
import java.io.OutputStream;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A read-only view of a run of bytes, on the heap, off it, or in a mapped file.
 *
 * <p>A view does not own its memory: it shows any change that the owner makes, and once the owner frees the memory,
 * touching a byte is an {@link IllegalStateException}. It has no position, so threads may read it together, unless its
 * memory is from a confined arena. Ranges run from {@code from} up to but not including {@code to}. A bad index is an
 * {@link IndexOutOfBoundsException}.
 *
 * <p>Reads, searches and comparisons copy nothing. A view of new memory is on the heap, unless it is too long for an
 * array; either way the garbage collector frees it.
 */
public class Bytes implements Comparable<Bytes> {
    static final byte[] NO_ARRAY = {};
    private static final Bytes EMPTY = new Bytes(NO_ARRAY, 0, 0);
    private static final int MOST_SHOWN = 256;

    // The bytes are the whole of the segment if there is one, and otherwise part of the array.
    final @Nullable MemorySegment segment;
    final byte[] array;
    final int offset;
    final long length;

    Bytes(byte[] array, int offset, int length) {
        this.segment = null;
        this.array = array;
        this.offset = offset;
        this.length = length;
    }

    Bytes(MemorySegment segment) {
        this.segment = segment;
        this.array = NO_ARRAY;
        this.offset = 0;
        this.length = segment.byteSize();
    }

    // Making views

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

    /** Shares the buffer's remaining bytes. The view neither moves nor follows its position and limit. */
    public static Bytes wrap(ByteBuffer buffer) {
        return buffer.hasArray()
                ? new Bytes(buffer.array(), buffer.arrayOffset() + buffer.position(), buffer.remaining())
                : new Bytes(MemorySegment.ofBuffer(buffer));
    }

    /** Shares the segment, and lives as long as it does. */
    public static Bytes wrap(MemorySegment segment) {
        return new Bytes(segment);
    }

    /** Encodes the text into new memory. */
    public static Bytes of(String text, Charset charset) {
        return wrap(text.getBytes(charset));
    }

    /** Collects the values into new memory. */
    public static Bytes of(IntStream values) {
        var builder = BytesBuilder.onHeap(64);
        values.forEachOrdered(value -> builder.append((byte) value));
        return builder.view();
    }

    /** Encodes the text as UTF-8 into new memory. */
    public static Bytes utf8(String text) {
        return of(text, StandardCharsets.UTF_8);
    }

    /** Decodes pairs of hex digits into new memory. Other text is an {@link IllegalArgumentException}. */
    public static Bytes fromHex(String hex) {
        return wrap(HexFormat.of().parseHex(hex));
    }

    /** Copies the parts, one after another, into new memory. */
    public static Bytes concat(Bytes... parts) {
        return join(EMPTY, Arrays.asList(parts));
    }

    /** Copies the parts into new memory, with the separator between each two. */
    public static Bytes join(Bytes separator, Iterable<? extends Bytes> parts) {
        return Copies.join(separator, parts);
    }

    // Reading

    public final long length() {
        return length;
    }

    public final boolean isEmpty() {
        return length == 0;
    }

    /** Tells whether the memory is a mapped file. */
    public final boolean isMapped() {
        return segment != null && segment.isMapped();
    }

    public final byte get(long index) {
        return Memory.getByte(this, Objects.checkIndex(index, length));
    }

    /** Reads a byte as 0 to 255. */
    public final int getUnsigned(long index) {
        return Byte.toUnsignedInt(get(index));
    }

    /** Reads 16 bits, at any alignment. */
    public final short getShort(long index, ByteOrder order) {
        short value = Memory.getShort(this, checkRoom(index, Short.BYTES));
        return Memory.swaps(order) ? Short.reverseBytes(value) : value;
    }

    /** Reads 16 bits as 0 to 65,535. */
    public final int getUnsignedShort(long index, ByteOrder order) {
        return Short.toUnsignedInt(getShort(index, order));
    }

    /** Reads 32 bits, at any alignment. */
    public final int getInt(long index, ByteOrder order) {
        int value = Memory.getInt(this, checkRoom(index, Integer.BYTES));
        return Memory.swaps(order) ? Integer.reverseBytes(value) : value;
    }

    /** Reads 32 bits as 0 to 2<sup>32</sup> - 1. */
    public final long getUnsignedInt(long index, ByteOrder order) {
        return Integer.toUnsignedLong(getInt(index, order));
    }

    /** Reads 64 bits, at any alignment. */
    public final long getLong(long index, ByteOrder order) {
        long value = Memory.getLong(this, checkRoom(index, Long.BYTES));
        return Memory.swaps(order) ? Long.reverseBytes(value) : value;
    }

    /** Reads 64 bits as 0 to 2<sup>63</sup> - 1. A greater number is an {@link ArithmeticException}. */
    public final long getUnsignedLong(long index, ByteOrder order) {
        long value = getLong(index, order);
        if (value < 0) {
            throw new ArithmeticException(Long.toUnsignedString(value) + " does not fit in a long");
        }
        return value;
    }

    /** Checks an array in 32 bits, which spares an {@code int} loop the set-up for a 64-bit check. */
    final long checkRoom(long index, int size) {
        return segment == null && (int) index == index
                ? Objects.checkIndex((int) index, (int) length - (size - 1))
                : Objects.checkIndex(index, length - (size - 1));
    }

    // Slicing

    /** Shares the bytes from an index to the end. */
    public Bytes slice(long from) {
        return slice(from, length);
    }

    /** Shares a range. */
    public Bytes slice(long from, long to) {
        Objects.checkFromToIndex(from, to, length);
        return segment == null
                ? new Bytes(array, offset + (int) from, (int) (to - from))
                : new Bytes(segment.asSlice(from, to - from));
    }

    /** Shares whatever part of the range lies in this view. No range is an error. */
    public final Bytes sliceClamped(long from, long to) {
        long start = Math.clamp(from, 0, length);
        return slice(start, Math.clamp(to, start, length));
    }

    /** Shares all but the spaces, tabs, line feeds, form feeds and carriage returns at both ends. */
    public final Bytes trim() {
        return trim(Pieces::isWhitespace);
    }

    /** Shares all but the matching bytes at both ends. */
    public final Bytes trim(IntPredicate unwanted) {
        return Pieces.trim(this, unwanted);
    }

    /** Lazily shares the pieces around each separator. Empty ones count, so there is always at least one. */
    public final Stream<Bytes> split(byte separator) {
        return Pieces.split(this, separator);
    }

    /** Lazily shares each line, without its LF or CRLF. The last line needs no ending; an empty view has no lines. */
    public final Stream<Bytes> lines() {
        return Pieces.lines(this);
    }

    // Searching

    /** Returns the first index of the value, or -1. */
    public final long indexOf(byte value) {
        return indexOf(value, 0, length);
    }

    /** Returns the first index of the value in a range, or -1. */
    public final long indexOf(byte value, long from, long to) {
        Objects.checkFromToIndex(from, to, length);
        return Scan.first(this, value, from, to);
    }

    /** Returns the index of the first matching byte, or -1. */
    public final long indexOf(IntPredicate test) {
        return indexOf(test, 0, length);
    }

    /** Returns the index of the first matching byte in a range, or -1. */
    public final long indexOf(IntPredicate test, long from, long to) {
        Objects.checkFromToIndex(from, to, length);
        return Scan.first(this, test, true, from, to);
    }

    /** Returns where the sequence first starts, or -1. Takes linear time, whatever the input. */
    public final long indexOf(Bytes sequence) {
        return indexOf(sequence, 0, length);
    }

    /** Returns where the sequence first starts wholly within a range, or -1. Takes linear time. */
    public final long indexOf(Bytes sequence, long from, long to) {
        Objects.checkFromToIndex(from, to, length);
        return SequenceSearch.first(this, sequence, from, to);
    }

    /** Returns the last index of the value, or -1. */
    public final long lastIndexOf(byte value) {
        return lastIndexOf(value, 0, length);
    }

    /** Returns the last index of the value in a range, or -1. */
    public final long lastIndexOf(byte value, long from, long to) {
        Objects.checkFromToIndex(from, to, length);
        return Scan.lastPair(this, value, 0, value, from, to);
    }

    /** Returns the index of the last matching byte, or -1. */
    public final long lastIndexOf(IntPredicate test) {
        return lastIndexOf(test, 0, length);
    }

    /** Returns the index of the last matching byte in a range, or -1. */
    public final long lastIndexOf(IntPredicate test, long from, long to) {
        Objects.checkFromToIndex(from, to, length);
        return Scan.last(this, test, true, from, to);
    }

    /** Returns where the sequence last starts, or -1. Takes linear time, whatever the input. */
    public final long lastIndexOf(Bytes sequence) {
        return lastIndexOf(sequence, 0, length);
    }

    /** Returns where the sequence last starts wholly within a range, or -1. Takes linear time. */
    public final long lastIndexOf(Bytes sequence, long from, long to) {
        Objects.checkFromToIndex(from, to, length);
        return SequenceSearch.last(this, sequence, from, to);
    }

    public final boolean contains(byte value) {
        return indexOf(value) >= 0;
    }

    public final boolean contains(Bytes sequence) {
        return indexOf(sequence) >= 0;
    }

    public final boolean startsWith(Bytes prefix) {
        return prefix.length <= length && Comparison.matches(this, 0, prefix);
    }

    public final boolean endsWith(Bytes suffix) {
        return suffix.length <= length && Comparison.matches(this, length - suffix.length, suffix);
    }

    public final boolean anyMatch(IntPredicate test) {
        return indexOf(test) >= 0;
    }

    /** Tells whether every byte matches, as all those of an empty view do. */
    public final boolean allMatch(IntPredicate test) {
        return Scan.first(this, test, false, 0, length) < 0;
    }

    // Visiting

    /** Shares the bytes as a stream, which reads each one when it gets there. */
    public final IntStream asIntStream() {
        return LongStream.range(0, length).mapToInt(this::getUnsigned);
    }

    /** Passes each byte through the function, first to last, into new memory. */
    public final MutableBytes map(IntUnaryOperator function) {
        return MutableBytes.generate(length, index -> function.applyAsInt(getUnsigned(index)));
    }

    /** Carries a result through the bytes, first to last. */
    public final <T extends @Nullable Object> T fold(T initial, Folder<T> folder) {
        T result = initial;
        for (long index = 0; index < length; index++) {
            result = folder.next(result, index, getUnsigned(index));
        }
        return result;
    }

    /** Carries a result through the bytes, last to first. */
    public final <T extends @Nullable Object> T foldBackward(T initial, Folder<T> folder) {
        long last = length - 1;
        return fold(initial, (result, step, _) -> folder.next(result, last - step, getUnsigned(last - step)));
    }

    /** One step of a fold. */
    @FunctionalInterface
    public interface Folder<T extends @Nullable Object> {
        T next(T result, long index, int value);
    }

    // Copying and converting

    /** Copies the bytes into new memory. */
    public final MutableBytes copy() {
        return extend(0, 0);
    }

    /**
     * Copies the bytes into new memory, with that many zeros before and after them. A negative count cuts bytes off
     * instead, and a negative total is an {@link IllegalArgumentException}.
     */
    public final MutableBytes extend(long before, long after) {
        return Copies.extend(this, before, after);
    }

    /** Copies all bytes into the view, starting at an index in it. The two may overlap. */
    public final void copyTo(MutableBytes target, long at) {
        Objects.checkFromIndexSize(at, length, target.length);
        Memory.copy(this, 0, target, at, length);
    }

    /** Copies all bytes into the array, starting at an index in it. */
    public final void copyTo(byte[] target, int at) {
        Memory.copy(this, 0, target, at, arrayLength());
    }

    /** Copies all bytes to the buffer's position, and advances it. If they do not fit, it throws and copies none. */
    public final void copyTo(ByteBuffer target) {
        Memory.copy(this, target, length);
    }

    /** Writes all bytes to the stream, which sees only a copy. */
    public final void writeTo(OutputStream out) throws IOException {
        Copies.write(this, out);
    }

    /** Copies the bytes into a new array. Too many for one is an {@link IllegalStateException}. */
    public final byte[] toArray() {
        var copy = new byte[arrayLength()];
        copyTo(copy, 0);
        return copy;
    }

    /** Decodes a copy of the bytes, replacing what is malformed. */
    public final String toString(Charset charset) {
        return segment == null ? new String(array, offset, (int) length, charset) : new String(toArray(), charset);
    }

    /** Copies the bytes as pairs of lower-case hex digits. */
    public final String toHex() {
        return HexFormat.of().formatHex(toArray());
    }

    /** Shares the bytes as a read-only buffer. Too many for one is an {@link IllegalStateException}. */
    public ByteBuffer asByteBuffer() {
        return Memory.buffer(this).asReadOnlyBuffer();
    }

    /** Shares the bytes as a read-only segment. */
    public MemorySegment asSegment() {
        return Segments.of(this).asReadOnly();
    }

    final int arrayLength() {
        if (length > Integer.MAX_VALUE) {
            throw new IllegalStateException(length + " bytes are too many for an array or a buffer: take a slice");
        }
        return (int) length;
    }

    // Comparing

    /** Orders views as a dictionary does, taking bytes as unsigned. */
    @Override
    public final int compareTo(Bytes other) {
        return Comparison.compare(this, 0, length, other, 0, other.length);
    }

    /** Orders a range of this view and a range of the other, as {@link #compareTo} would their slices. */
    public final int compareRange(long from, long to, Bytes other, long otherFrom, long otherTo) {
        Objects.checkFromToIndex(from, to, length);
        Objects.checkFromToIndex(otherFrom, otherTo, other.length);
        return Comparison.compare(this, from, to - from, other, otherFrom, otherTo - otherFrom);
    }

    /** Tells whether the bytes, read as Latin-1, are the text, taking A to Z as a to z. */
    public final boolean equalsIgnoreAsciiCase(String text) {
        return equalsIgnoreAsciiCase(text, 0, length);
    }

    /** Tells whether a range, read as Latin-1, is the text, taking A to Z as a to z. */
    public final boolean equalsIgnoreAsciiCase(String text, long from, long to) {
        Objects.checkFromToIndex(from, to, length);
        return to - from == text.length() && Comparison.matchesIgnoreAsciiCase(this, from, text);
    }

    /** Tells whether the other is a view with the same contents, in whatever memory. */
    @Override
    public final boolean equals(@Nullable Object other) {
        return other instanceof Bytes that && length == that.length && Comparison.matches(this, 0, that);
    }

    /** Hashes the contents as they are now. Collisions are easy to craft: see {@link #hash}. */
    @Override
    public final int hashCode() {
        return Hashes.quick(this);
    }

    /** Hashes the contents with SipHash-1-3, so that crafting collisions takes knowing the seed. */
    public final long hash(long seed) {
        return Hashes.seeded(this, seed);
    }

    /** Shows the first bytes in hex, for debugging. */
    @Override
    public final String toString() {
        String rest = length > MOST_SHOWN ? " and " + (length - MOST_SHOWN) + " more" : "";
        return "Bytes[" + sliceClamped(0, MOST_SHOWN).toHex() + rest + "]";
    }
}
