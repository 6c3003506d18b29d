package dev.weft.web.files;

import dev.weft.protocol.Status;
import dev.weft.server.HttpException;
import java.io.IOException;
import java.io.InputStream;

/**
 * The content of one uploaded file, which fails when it passes the size limit or the room on the disk. The limit is not
 * set with {@code Request.withMaxBodySize}, because that would lift a lower limit that a filter has set.
 */
final class UploadStream extends InputStream {
    private final InputStream content;
    private final long maxSize;
    private final DiskSpace.Reservation space;
    private long total;

    UploadStream(InputStream content, long maxSize, DiskSpace.Reservation space) {
        this.content = content;
        this.maxSize = maxSize;
        this.space = space;
    }

    /** Throws a 413 if the size passes the limit. */
    static void checkSize(long size, long maxSize) {
        if (size > maxSize) {
            throw new HttpException(
                    Status.CONTENT_TOO_LARGE, "The upload passes the limit of " + maxSize + " bytes (maxUploadSize).");
        }
    }

    @Override
    public int read() throws IOException {
        var one = new byte[1];
        return readNBytes(one, 0, 1) == 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        int count = content.read(target, offset, length);
        if (count > 0) {
            total += count;
            checkSize(total, maxSize);
            space.use(count);
        }
        return count;
    }
}
