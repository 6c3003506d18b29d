package dev.weft.web.compression;

import java.io.InputStream;
import java.io.OutputStream;
import java.util.zip.Deflater;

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
    public InputStream decode(InputStream in) {
        return new InflatingStream(in, gzip);
    }
}
