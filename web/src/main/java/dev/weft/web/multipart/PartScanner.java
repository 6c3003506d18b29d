package dev.weft.web.multipart;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.weft.bytes.Bytes;
import dev.weft.bytes.BytesBuilder;
import dev.weft.protocol.BadMessageException;
import dev.weft.protocol.Headers;
import dev.weft.protocol.Status;
import dev.weft.server.HttpException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the heads and the contents of parts in a stream, through one fixed buffer (RFC 2046, section 5.1.1).
 *
 * <pre>
 * body      = [preamble NL] 1*(delimiter NL part NL) delimiter "--" [NL epilogue]
 * delimiter = "--" boundary, and blanks may end its line
 * part      = *(field NL) [NL content]
 * </pre>
 *
 * NL is CRLF. In a body whose first delimiter ends in a bare LF, as one written in an editor may, it is LF. A line that
 * only starts like a delimiter is content.
 */
final class PartScanner {
    private static final int LONGEST_HEAD = 16 * 1024;
    private static final int LONGEST_PADDING = 256;
    private static final int SMALLEST_BUFFER = 1024;
    private static final int LARGEST_BUFFER = 64 * 1024;
    private static final Bytes CRLF = Bytes.utf8("\r\n");
    private static final Bytes LF = Bytes.utf8("\n");
    private static final Bytes BYTE_ORDER_MARK = Bytes.utf8("\uFEFF");

    private enum State {
        /** At the start of the preamble or of a content, where a delimiter needs no NL of its own. */
        START,
        CONTENT,
        /** After a delimiter that opens a part. */
        HEAD,
        CLOSED
    }

    private final InputStream in;
    private final Bytes delimiter;
    private final byte[] buffer;
    private final Bytes view;
    private int start;
    private int end;

    /** How many bytes from the start are known to be content. */
    private int content;

    private State state = State.START;
    private boolean inPreamble = true;

    /** NL and the delimiter. */
    private Bytes marker;

    PartScanner(InputStream in, long length, String boundary) {
        this.in = in;
        this.delimiter = Bytes.of("--" + boundary, ISO_8859_1);
        this.marker = Bytes.concat(LF, delimiter);
        this.buffer = new byte[Math.clamp(length, SMALLEST_BUFFER, LARGEST_BUFFER)];
        this.view = Bytes.wrap(buffer);
    }

    /** Skips what is left of the content, and returns the next part's fields, or null after the last part. */
    @Nullable
    Headers nextPart() throws IOException {
        if (inPreamble && matches(0, BYTE_ORDER_MARK)) {
            start += (int) BYTE_ORDER_MARK.length();
        }
        OutputStream nowhere = OutputStream.nullOutputStream();
        transferTo(nowhere);
        if (state == State.CLOSED) {
            // A body that breaks off in its epilogue has still failed, and one read to its end keeps the connection.
            in.transferTo(nowhere);
            return null;
        }
        Headers headers = readHead();
        state = State.START;
        return headers;
    }

    /** Waits until some content is known, and returns how much, or 0 at its end. */
    int awaitContent() throws IOException {
        while (content == 0 && (state == State.START || state == State.CONTENT)) {
            scan();
        }
        return content;
    }

    int available() {
        return content;
    }

    int read() throws IOException {
        return awaitContent() == 0 ? -1 : buffer[take(1)] & 0xff;
    }

    int read(byte[] target, int offset, int most) throws IOException {
        int count = Math.min(awaitContent(), most);
        System.arraycopy(buffer, take(count), target, offset, count);
        return count == 0 ? -1 : count;
    }

    long transferTo(OutputStream out) throws IOException {
        long total = 0;
        for (int count; (count = awaitContent()) > 0; total += count) {
            out.write(buffer, take(count), count);
        }
        return total;
    }

    private int take(int count) {
        content -= count;
        start += count;
        return start - count;
    }

    private void scan() throws IOException {
        if (state == State.START) {
            if (!takeDelimiter(0)) {
                state = State.CONTENT;
            }
            return;
        }
        int length = (int) marker.length();
        if (peek(length - 1) < 0) {
            throw cutShort();
        }
        long found = view.indexOf(marker, start, end);
        if (found < 0) {
            content = end - start - (length - 1);
        } else if (found > start) {
            content = (int) found - start;
        } else if (!takeDelimiter(length - (int) delimiter.length())) {
            content = 1;
        }
    }

    /** Passes the line at that offset from the start, if it is a delimiter. */
    private boolean takeDelimiter(int offset) throws IOException {
        if (!matches(offset, delimiter)) {
            return false;
        }
        int at = offset + (int) delimiter.length();
        boolean last = peek(at) == '-' && peek(at + 1) == '-';
        at += last ? 2 : 0;
        for (int padding = 0; peek(at) == ' ' || peek(at) == '\t'; padding++, at++) {
            if (padding == LONGEST_PADDING) {
                throw malformed("A boundary is followed by more than " + LONGEST_PADDING + " blanks.");
            }
        }
        boolean carriageReturn = peek(at) == '\r';
        at += carriageReturn ? 1 : 0;
        int next = peek(at);
        if (next != '\n' && !(last && next < 0)) {
            return false;
        }
        start += next < 0 ? at : at + 1;
        state = last ? State.CLOSED : State.HEAD;
        if (inPreamble) {
            inPreamble = false;
            marker = Bytes.concat(carriageReturn ? CRLF : LF, delimiter);
        }
        return true;
    }

    /** Reads up to the empty line. Folded lines, which MIME allows, are joined. */
    private Headers readHead() throws IOException {
        var lines = BytesBuilder.onHeap(128);
        boolean lineEnded = true;
        for (int size = 0; size <= LONGEST_HEAD; size++) {
            int octet = peek(0);
            if (octet < 0) {
                throw cutShort();
            }
            start++;
            if (octet == '\r' && peek(0) == '\n') {
                continue;
            }
            if (octet != '\n') {
                lines.append((byte) octet);
                lineEnded = false;
            } else if (lineEnded) {
                return parse(lines.view());
            } else if (peek(0) != ' ' && peek(0) != '\t') {
                lines.append(CRLF);
                lineEnded = true;
            }
        }
        throw new HttpException(
                Status.CONTENT_TOO_LARGE, "The head of a part passes the limit of " + LONGEST_HEAD + " bytes.");
    }

    private static Headers parse(Bytes lines) {
        try {
            return Headers.parse(lines);
        } catch (BadMessageException e) {
            throw new HttpException(Status.BAD_REQUEST, "The head of a part is malformed. " + e.getMessage(), e);
        }
    }

    private boolean matches(int offset, Bytes wanted) throws IOException {
        for (int i = 0; i < wanted.length(); i++) {
            if (peek(offset + i) != wanted.getUnsigned(i)) {
                return false;
            }
        }
        return true;
    }

    /** Returns the byte at that offset from the start, reading until it is there, or -1 if the body ends first. */
    private int peek(int offset) throws IOException {
        while (start + offset >= end) {
            System.arraycopy(buffer, start, buffer, 0, end - start);
            end -= start;
            start = 0;
            int count = in.read(buffer, end, buffer.length - end);
            if (count < 0) {
                return -1;
            }
            end += count;
        }
        return buffer[start + offset] & 0xff;
    }

    private HttpException cutShort() {
        return malformed(
                inPreamble
                        ? "The multipart body has no line of two hyphens and the boundary that Content-Type gives."
                        : "The multipart body ends before its closing boundary: it is cut short, or mixes CRLF with LF.");
    }

    private static HttpException malformed(String message) {
        return new HttpException(Status.BAD_REQUEST, message);
    }
}
