package dev.weft.web.compression;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Objects;
import java.util.zip.CRC32;
import java.util.zip.Deflater;

/**
 * Deflates into another stream, in gzip's frame (RFC 1952) or in the deflater's own. Unlike the JDK's streams it gathers
 * small writes, each of which would be a native call, and writes nothing until it has data.
 */
final class DeflatingStream extends OutputStream {
    /** The magic number, the deflate method, no flags, no time, and an unknown system. */
    private static final byte[] GZIP_HEADER = {0x1f, (byte) 0x8b, 8, 0, 0, 0, 0, 0, 0, (byte) 0xff};

    private final OutputStream out;
    private final Deflater deflater;
    private final boolean gzip;
    private final CRC32 checksum = new CRC32();
    private final byte[] input = new byte[Zlib.BUFFER];
    private final byte[] output = new byte[Zlib.BUFFER];
    private int gathered;
    private boolean started;
    private boolean closed;

    /** Takes over the deflater. */
    DeflatingStream(OutputStream out, Deflater deflater, boolean gzip) {
        this.out = out;
        this.deflater = deflater;
        this.gzip = gzip;
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] source, int offset, int length) throws IOException {
        Objects.checkFromIndexSize(offset, length, source.length);
        requireOpen();
        for (int done = 0, count; done < length; done += count) {
            count = Math.min(length - done, input.length - gathered);
            System.arraycopy(source, offset + done, input, gathered, count);
            gathered += count;
            if (gathered == input.length) {
                deflate(Deflater.NO_FLUSH, false);
            }
        }
    }

    @Override
    public void flush() throws IOException {
        requireOpen();
        deflate(Deflater.SYNC_FLUSH, false);
        out.flush();
    }

    @Override
    public void close() throws IOException {
        if (closed) {
            return;
        }
        closed = true;
        try (out;
                deflater) {
            deflate(Deflater.NO_FLUSH, true);
            if (gzip) {
                out.write(ByteBuffer.allocate(8)
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .putInt((int) checksum.getValue())
                        .putInt((int) deflater.getBytesRead())
                        .array());
            }
        }
    }

    private void deflate(int mode, boolean last) throws IOException {
        if (gzip) {
            if (!started) {
                started = true;
                out.write(GZIP_HEADER);
            }
            checksum.update(input, 0, gathered);
        }
        deflater.setInput(input, 0, gathered);
        gathered = 0;
        if (last) {
            deflater.finish();
        }
        int count;
        do {
            count = deflater.deflate(output, 0, output.length, mode);
            if (count > 0) {
                out.write(output, 0, count);
            }
        } while (last ? !deflater.finished() : count == output.length || !deflater.needsInput());
    }

    private void requireOpen() throws IOException {
        if (closed) {
            throw new IOException("the compressed stream is closed");
        }
    }
}
