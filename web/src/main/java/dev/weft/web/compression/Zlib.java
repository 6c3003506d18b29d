package dev.weft.web.compression;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PushbackInputStream;
import java.util.zip.Deflater;
import java.util.zip.GZIPInputStream;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;

/** The two codings that the JDK's deflate gives. */
record Zlib(boolean gzip, int level) implements Coding {
    static final int BUFFER = 8 * 1024;

    Zlib {
        if (level < 1 || level > 9) {
            throw new IllegalArgumentException("a compression level is from 1 to 9, unlike " + level);
        }
    }

    @Override
    public String name() {
        return gzip ? "gzip" : "deflate";
    }

    @Override
    public OutputStream encode(OutputStream out) {
        return new DeflatingStream(out, new Deflater(level, gzip), gzip);
    }

    @Override
    public InputStream decode(InputStream in) throws IOException {
        if (gzip) {
            return new GZIPInputStream(in, BUFFER);
        }
        var peeking = new PushbackInputStream(in, 2);
        byte[] start = peeking.readNBytes(2);
        peeking.unread(start);
        return new InflaterInputStream(peeking, new Inflater(!isZlibHeader(start)), BUFFER) {
            @Override
            public int read(byte[] target, int offset, int most) throws IOException {
                int count = super.read(target, offset, most);
                if (count < 0 && !inf.finished()) {
                    throw new ZipException("it needs a preset dictionary");
                }
                return count;
            }

            @Override
            public void close() throws IOException {
                inf.end();
                super.close();
            }
        };
    }

    /** RFC 1950: method 8 with a window of at most 32 KiB, in two bytes that make a multiple of 31. */
    private static boolean isZlibHeader(byte[] start) {
        return start.length == 2 && (start[0] & 0x8f) == 8 && (start[0] << 8 | (start[1] & 0xff)) % 31 == 0;
    }
}
