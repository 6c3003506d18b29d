package dev.weft.web.multipart;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.Status;
import dev.weft.server.HttpException;
import java.io.IOException;
import java.io.InputStream;

/** Bounds how much of one body is taken into memory, since the body itself may be of any size. */
final class TextBudget {
    private final int limit;
    private long spent;

    TextBudget(int limit) {
        this.limit = limit;
    }

    Bytes read(InputStream in) throws IOException {
        byte[] octets = in.readNBytes(Math.clamp(limit - spent + 1, 1, Integer.MAX_VALUE));
        spend(octets.length);
        return Bytes.wrap(octets);
    }

    /** Counts bytes that are kept in memory. Those that are refused are not kept, and so do not count. */
    void spend(long bytes) {
        if (bytes > limit - spent) {
            throw new HttpException(
                    Status.CONTENT_TOO_LARGE,
                    "The text of the parts passes the limit of " + limit + " bytes (maxTextSize).");
        }
        spent += bytes;
    }
}
