package dev.weft.web.files;

import dev.weft.server.Body;
import java.io.EOFException;
import java.io.InputStream;

/** Part of a file that can only be read from its start. */
final class StreamSlice {
    private static final int BUFFER = 32 * 1024;

    private StreamSlice() {}

    /** The body closes the stream. */
    static Body of(InputStream in, long position, long length) {
        return Body.writer(length, out -> {
                    in.skipNBytes(position);
                    var buffer = new byte[(int) Math.min(length, BUFFER)];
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
