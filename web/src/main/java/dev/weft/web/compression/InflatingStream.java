package dev.weft.web.compression;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/**
 * Inflates gzip members (RFC 1952), or else one stream of zlib or bare deflate data. Every byte of the source must belong
 * to them. The JDK's streams drop what follows the data, and with it a member whose header is damaged.
 */
final class InflatingStream extends InputStream {
    private static final int MAGIC = 0x8b1f;
    private static final int DEFLATE = 8;
    private static final int HAS_HEADER_CHECKSUM = 2;
    private static final int HAS_EXTRA = 4;
    private static final int HAS_NAME = 8;
    private static final int HAS_COMMENT = 16;
    private static final int RESERVED = 0xe0;

    private final InputStream in;
    private final boolean gzip;
    private final CRC32 checksum = new CRC32();

    /** The inflater moves its position too. */
    private final ByteBuffer input = ByteBuffer.allocate(Zlib.BUFFER).limit(0);

    private @Nullable Inflater inflater;
    private boolean ended;

    InflatingStream(InputStream in, boolean gzip) {
        this.in = in;
        this.gzip = gzip;
    }

    @Override
    public int read() throws IOException {
        return DecodedBody.readOne(this);
    }

    @Override
    public int read(byte[] target, int offset, int most) throws IOException {
        Objects.checkFromIndexSize(offset, most, target.length);
        if (most == 0) {
            return 0;
        }
        if (inflater == null) {
            inflater = start();
        }
        while (!ended) {
            inflater.setInput(input);
            int count;
            try {
                count = inflater.inflate(target, offset, most);
            } catch (DataFormatException e) {
                throw new ZipException(e.getMessage());
            }
            if (count > 0) {
                checksum.update(target, offset, count);
                return count;
            } else if (inflater.finished()) {
                finish(inflater);
            } else if (inflater.needsDictionary()) {
                throw new ZipException("it needs a preset dictionary");
            } else {
                require(1);
            }
        }
        return -1;
    }

    @Override
    public void close() throws IOException {
        if (inflater != null) {
            inflater.end();
        }
        in.close();
    }

    private Inflater start() throws IOException {
        require(2);
        if (gzip) {
            readHeader("it does not start with gzip's header");
            return new Inflater(true);
        }
        // RFC 1950: method 8 with a window of at most 32 KiB, in two bytes that make a multiple of 31.
        int header = Short.toUnsignedInt(input.getShort(input.position()));
        boolean zlib = (header >> 8 & 0x8f) == DEFLATE && header % 31 == 0;
        return new Inflater(!zlib);
    }

    /** Checks what ends the data, and goes on to the next member if there is one. */
    private void finish(Inflater finished) throws IOException {
        if (gzip && (number(4) != (int) checksum.getValue() || number(4) != (int) finished.getBytesWritten())) {
            throw new ZipException("its checksum or its length is wrong");
        }
        if (!has(1)) {
            ended = true;
        } else if (gzip && has(2)) {
            readHeader(DecodedBody.STRAY_BYTES);
            finished.reset();
        } else {
            throw new ZipException(DecodedBody.STRAY_BYTES);
        }
    }

    private void readHeader(String ifAbsent) throws IOException {
        if (number(2) != MAGIC) {
            throw new ZipException(ifAbsent);
        }
        int method = number(1);
        int flags = number(1);
        if (method != DEFLATE || (flags & RESERVED) != 0) {
            throw new ZipException("its header has an unknown method or flag");
        }
        // Nothing else in the header bears on the data: a time, a level, a system, and the optional fields.
        discard(6);
        if ((flags & HAS_EXTRA) != 0) {
            discard(number(2));
        }
        for (int texts = Integer.bitCount(flags & (HAS_NAME | HAS_COMMENT)); texts > 0; ) {
            texts -= number(1) == 0 ? 1 : 0;
        }
        discard((flags & HAS_HEADER_CHECKSUM) != 0 ? 2 : 0);
        checksum.reset();
    }

    private void discard(int count) throws IOException {
        for (int i = 0; i < count; i++) {
            number(1);
        }
    }

    /** Reads a little-endian number of so many bytes. */
    private int number(int size) throws IOException {
        require(size);
        int value = 0;
        for (int i = 0; i < size; i++) {
            value |= Byte.toUnsignedInt(input.get()) << (8 * i);
        }
        return value;
    }

    private void require(int count) throws IOException {
        if (!has(count)) {
            throw new EOFException("the compressed data ends too early");
        }
    }

    /** Reads until so many bytes are at hand, or the source ends. */
    @SuppressWarnings("ByteBufferBackingArray") // The buffer is this class's own.
    private boolean has(int count) throws IOException {
        while (input.remaining() < count) {
            int kept = input.compact().flip().limit();
            int read = in.read(input.array(), kept, input.capacity() - kept);
            if (read < 0) {
                return false;
            }
            input.limit(kept + read);
        }
        return true;
    }
}
