package dev.weft.web.compression;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/** A content coding. Implement it to add one, such as Brotli or Zstandard from a library. It is used by many threads. */
public interface Coding {
    /** Returns the name for Content-Encoding: a token in lower case. */
    String name();

    /**
     * Returns a stream that encodes into another. Its flush must pass on all that was written, and its close must end
     * the encoding and release what it holds, even if writing fails.
     */
    OutputStream encode(OutputStream out) throws IOException;

    /**
     * Returns a stream that decodes another, and releases what it holds on close. It throws an {@link IOException} for bad
     * data, and for any bytes that it has read past the data's end.
     */
    InputStream decode(InputStream in) throws IOException;

    /** Returns gzip at a level from 1, the fastest, to 9, the smallest. */
    static Coding gzip(int level) {
        return new Zlib(true, level);
    }

    /**
     * Returns the zlib format. It also decodes the bare deflate data that some clients send under this name.
     *
     * @param level from 1, the fastest, to 9, the smallest
     */
    static Coding deflate(int level) {
        return new Zlib(false, level);
    }
}
