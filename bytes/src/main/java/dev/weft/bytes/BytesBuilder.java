package dev.weft.bytes;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteOrder;
import java.nio.channels.ReadableByteChannel;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Bytes that grow at the end. Every append copies. Not thread-safe.
 *
 * <p>Read the contents through {@link #view}, which can slice, copy, decode and write them out. The garbage collector
 * frees the memory, on the heap or off it, so a view is never left dangling.
 */
public final class BytesBuilder {
    /** Past this many characters, the JDK's vectorized encoders repay the array that they allocate. */
    private static final int SHORT_TEXT = 64;

    private final int firstCapacity;

    // The contents are in offHeap if there is one, and then the array is empty and so never has room.
    private byte[] array;
    private @Nullable MutableBytes offHeap;
    private long length;

    private BytesBuilder(int firstCapacity, byte[] array, @Nullable MutableBytes offHeap) {
        this.firstCapacity = firstCapacity;
        this.array = array;
        this.offHeap = offHeap;
    }

    /** Starts a builder on the heap, with room for that many bytes before it must grow. It stops short of 2 GiB. */
    public static BytesBuilder onHeap(int capacity) {
        Memory.checkSize(capacity);
        return new BytesBuilder(capacity, new byte[capacity], null);
    }

    /** Starts a builder off the heap, with room for that many bytes. It can grow to the JVM's direct memory limit. */
    public static BytesBuilder offHeap(int capacity) {
        return new BytesBuilder(capacity, Bytes.NO_ARRAY, Segments.allocate(capacity));
    }

    public long length() {
        return length;
    }

    /** Returns how many bytes it can hold before it must grow. */
    public long capacity() {
        return offHeap == null ? array.length : offHeap.length;
    }

    public BytesBuilder append(byte value) {
        if (length < array.length) {
            array[(int) length] = value;
        } else {
            room(1).set(0, value);
        }
        return advance(1);
    }

    public BytesBuilder append(byte[] source, int offset, int count) {
        if (count <= array.length - length) {
            System.arraycopy(source, offset, array, (int) length, count);
            return advance(count);
        }
        return append(Bytes.wrap(source, offset, count));
    }

    public BytesBuilder append(Bytes source) {
        if (source.length <= array.length - length) {
            source.copyTo(array, (int) length);
        } else {
            source.copyTo(room(source.length), 0);
        }
        return advance(source.length);
    }

    /** Appends the contents of a builder, which may be this one. */
    public BytesBuilder append(BytesBuilder source) {
        return append(source.view());
    }

    /** Appends the text encoded, with the charset's replacement for what it cannot encode. */
    public BytesBuilder append(String text, Charset charset) {
        return tryShortAscii(text, charset) ? advance(text.length()) : append(Bytes.of(text, charset));
    }

    private boolean tryShortAscii(String text, Charset charset) {
        boolean keepsAscii = charset.equals(StandardCharsets.ISO_8859_1)
                || charset.equals(StandardCharsets.UTF_8)
                || charset.equals(StandardCharsets.US_ASCII);
        if (!keepsAscii || text.length() > Math.min(SHORT_TEXT, array.length - length)) {
            return false;
        }
        int seen = 0;
        for (int i = 0; i < text.length(); i++) {
            char next = text.charAt(i);
            array[(int) length + i] = (byte) next;
            seen |= next;
        }
        return seen < 0x80;
    }

    /** Appends the code point encoded. A surrogate, or no code point, is an {@link IllegalArgumentException}. */
    public BytesBuilder appendCodePoint(int codePoint, Utf encoding) {
        return advance(encoding.encode(room(encoding.length(codePoint)), 0, codePoint));
    }

    public BytesBuilder appendShort(short value, ByteOrder order) {
        room(Short.BYTES).setShort(0, value, order);
        return advance(Short.BYTES);
    }

    public BytesBuilder appendInt(int value, ByteOrder order) {
        room(Integer.BYTES).setInt(0, value, order);
        return advance(Integer.BYTES);
    }

    public BytesBuilder appendLong(long value, ByteOrder order) {
        room(Long.BYTES).setLong(0, value, order);
        return advance(Long.BYTES);
    }

    /** Appends the number in ASCII decimal digits. */
    public BytesBuilder appendDecimal(long value) {
        int count = value < 0 ? 2 : 1;
        for (long rest = value / 10; rest != 0; rest /= 10) {
            count++;
        }
        if (count > array.length - length) {
            return append(Long.toString(value), StandardCharsets.US_ASCII);
        }
        int at = (int) length + count;
        long rest = value;
        do {
            array[--at] = (byte) ('0' + Math.abs((int) (rest % 10)));
            rest /= 10;
        } while (rest != 0);
        if (value < 0) {
            array[at - 1] = '-';
        }
        return advance(count);
    }

    /** Appends what {@link String#format} gives in the root locale. */
    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency.
    public BytesBuilder appendFormatted(Charset charset, String format, @Nullable Object... arguments) {
        return append(String.format(Locale.ROOT, format, arguments), charset);
    }

    /**
     * Appends the template with each {@code $name}, <code>${name}</code> and {@code $(name)} replaced by its value.
     *
     * <p>A bare name is a run of ASCII letters, digits and underscores. A name in brackets is anything, with its
     * brackets balanced. {@code \$} gives a dollar sign, as does a {@code $} with no name after it. Any other backslash
     * stays, with the character that follows. Values are not searched for names.
     *
     * @throws IllegalArgumentException if a bracket is not closed or a name's value is null; nothing is then appended
     */
    public BytesBuilder appendTemplate(Charset charset, String template, Function<String, @Nullable String> values) {
        return append(Templates.expand(template, values), charset);
    }

    /**
     * Reads exactly that many bytes, and appends them. It grows only as they arrive, so the count may come from a peer.
     *
     * @throws EOFException if the stream ends first; as after any failure, what did arrive stays appended
     */
    public BytesBuilder appendFrom(InputStream in, long count) throws IOException {
        var chunk = new byte[(int) Math.min(Memory.checkSize(count), Copies.CHUNK)];
        for (long left = count; left > 0; ) {
            int read = ChannelIo.checkNotEnded(in.read(chunk, 0, (int) Math.min(left, chunk.length)), left);
            append(chunk, 0, read);
            left -= read;
        }
        return this;
    }

    /** Does as {@link #appendFrom(InputStream, long)} does, from a channel in blocking mode. */
    public BytesBuilder appendFrom(ReadableByteChannel channel, long count) throws IOException {
        ChannelIo.checkBlocking(channel);
        for (long left = Memory.checkSize(count); left > 0; ) {
            MutableBytes room = room(Math.min(left, Math.max(Copies.CHUNK, capacity() - length)));
            int read = ChannelIo.checkNotEnded(ChannelIo.read(channel, room), left);
            advance(read);
            left -= read;
        }
        return this;
    }

    /** Shares the contents so far. Later appends leave the view as it is, unless they follow a {@link #clear}. */
    public Bytes view() {
        return offHeap == null
                ? new Bytes(array, 0, (int) length)
                : mutableView().readOnly();
    }

    /** Shares the contents so far, to patch them. Its writes reach the builder only until the next append or reset. */
    public MutableBytes mutableView() {
        return range(0, length);
    }

    /** Empties the builder and keeps its memory, so later appends overwrite what earlier views show. */
    public void clear() {
        length = 0;
    }

    /** Empties the builder and gives it new memory of its first size. Earlier views keep their bytes. */
    public void reset() {
        if (offHeap == null) {
            array = new byte[firstCapacity];
        } else {
            offHeap = Segments.allocate(firstCapacity);
        }
        length = 0;
    }

    /** Returns a stream that appends here. It holds nothing back, and closing it does nothing. */
    public OutputStream asOutputStream() {
        return new OutputStream() {
            @Override
            public void write(int value) {
                append((byte) value);
            }

            @Override
            public void write(byte[] source, int offset, int count) {
                append(source, Objects.checkFromIndexSize(offset, count, source.length), count);
            }
        };
    }

    /**
     * Returns an adapter that encodes text and appends it here. It holds back only the first half of a surrogate pair.
     */
    public Appendable asAppendable(Charset charset) {
        return new EncodingAppendable(asOutputStream(), charset);
    }

    /** Grows if need be, and returns the next bytes after the contents. */
    private MutableBytes room(long count) {
        long needed = Math.addExact(length, count);
        if (needed > capacity()) {
            grow(needed);
        }
        return range(length, needed);
    }

    private void grow(long needed) {
        long doubled = Math.max(needed, capacity() * 2);
        if (offHeap != null) {
            MutableBytes larger = Segments.allocate(doubled);
            view().copyTo(larger, 0);
            offHeap = larger;
        } else if (needed <= Memory.MAX_ARRAY) {
            array = Arrays.copyOf(array, (int) Math.min(doubled, Memory.MAX_ARRAY));
        } else {
            throw new IllegalStateException(needed + " bytes are too many for the heap: use BytesBuilder.offHeap");
        }
    }

    private MutableBytes range(long from, long to) {
        return offHeap == null ? new MutableBytes(array, (int) from, (int) (to - from)) : offHeap.slice(from, to);
    }

    private BytesBuilder advance(long count) {
        length += count;
        return this;
    }
}
