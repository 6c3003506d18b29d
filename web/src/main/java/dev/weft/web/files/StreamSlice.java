package dev.weft.web.files;

import dev.weft.server.Body;
import java.io.EOFException;
import java.io.InputStream;

/** Makes a body from part of a file that can only be read from its start, such as an entry of a zip. */
final class StreamSlice {
    private static final int BUFFER_SIZE = 32 * 1024;

    private StreamSlice() {}

    /** Returns a body that closes the stream when it is closed itself. */
    static Body of(InputStream in, long position, long length) {
        return Body.writer(length, out -> {
                    in.skipNBytes(position);
                    var buffer = new byte[(int) Math.min(length, BUFFER_SIZE)];
                    for (long left = length; left > 0; ) {
                        int count = in.readNBytes(buffer, 0, (int) Math.min(left, buffer.length));
                        if (count == 0) {
                            throw new EOFException("the file ended " + left + " bytes early");
                        }
                        out.write(buffer, 0, count);
                        left -= count;
                    }
                })
                .onClose(in);
    }
}
