package dev.weft.server.internal.files;

import dev.weft.bytes.Bytes;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.UUID;

/** A {@code multipart/byteranges} body, which holds several ranges of one file (RFC 9110, section 14.6). */
public final class ByteRanges {
    /** Writes the bytes of one range. */
    @FunctionalInterface
    public interface RangeWriter {
        void write(Range range, OutputStream out) throws IOException;
    }

    private final String boundary = UUID.randomUUID().toString();
    private final List<Range> ranges;
    private final String fileType;
    private final long fileSize;

    public ByteRanges(List<Range> ranges, String fileType, long fileSize) {
        this.ranges = ranges;
        this.fileType = fileType;
        this.fileSize = fileSize;
    }

    public String contentType() {
        return "multipart/byteranges; boundary=" + boundary;
    }

    public long length() {
        long length = ending().length();
        for (int i = 0; i < ranges.size(); i++) {
            length += head(i).length() + ranges.get(i).length();
        }
        return length;
    }

    public void writeTo(OutputStream out, RangeWriter content) throws IOException {
        for (int i = 0; i < ranges.size(); i++) {
            head(i).writeTo(out);
            content.write(ranges.get(i), out);
        }
        ending().writeTo(out);
    }

    private Bytes head(int index) {
        return Bytes.utf8((index == 0 ? "--" : "\r\n--") + boundary + "\r\nContent-Type: " + fileType
                + "\r\nContent-Range: " + ranges.get(index).contentRange(fileSize) + "\r\n\r\n");
    }

    private Bytes ending() {
        return Bytes.utf8("\r\n--" + boundary + "--\r\n");
    }
}
