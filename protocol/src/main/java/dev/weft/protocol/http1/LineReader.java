package dev.weft.protocol.http1;

import dev.weft.bytes.Bytes;
import dev.weft.bytes.BytesBuilder;
import dev.weft.protocol.BadMessageException;
import dev.weft.protocol.Headers;
import dev.weft.protocol.Limits;
import dev.weft.protocol.internal.machine.HeaderRules;
import dev.weft.protocol.internal.machine.InputCursor;
import org.jspecify.annotations.Nullable;

/**
 * Gathers one line, or all the lines of a header section, from any number of reads. Each byte is searched only once, so
 * the time is linear however the input is split. Only a line or section that spans reads is copied.
 */
final class LineReader {
    private @Nullable BytesBuilder partial;
    private long lineLength;
    private int headerCount;

    /** Returns the number of bytes that wait for the end of their line or section. */
    long bufferedBytes() {
        return partial == null ? 0 : partial.length();
    }

    /**
     * Returns a line without its CRLF, or null if it has not ended. It stops taking input at the limit, so after a null
     * the caller must ask {@link #isLongerThan} whether the line can still end in time.
     */
    @Nullable
    Bytes readLine(InputCursor in, long limit) throws BadMessageException {
        long start = in.position;
        if (!skipLine(in, start, searchEnd(in, limit + 2))) {
            buffer(in, start);
            return null;
        }
        lineLength = 0;
        return takeGathered(in, start);
    }

    boolean isLongerThan(long limit) {
        return bufferedBytes() >= limit + 2;
    }

    /**
     * Returns the headers once their empty line has come, or null. With that line, they may take {@code room} bytes.
     */
    @Nullable
    Headers readHeaders(InputCursor in, long room, Limits limits) throws BadMessageException {
        long start = in.position;
        long end = searchEnd(in, room);
        while (skipLine(in, start, end)) {
            boolean empty = lineLength == 2;
            lineLength = 0;
            if (empty) {
                headerCount = 0;
                return Headers.parse(takeGathered(in, start));
            }
            if (++headerCount > limits.maxFields()) {
                throw HeaderRules.tooManyHeaders(limits);
            }
        }
        buffer(in, start);
        if (bufferedBytes() >= room) {
            throw HeaderRules.headTooLarge(limits);
        }
        return null;
    }

    private long searchEnd(InputCursor in, long room) {
        return in.position + Math.max(0, Math.min(in.remaining(), room - bufferedBytes()));
    }

    /** Moves past the next CRLF and returns true, or moves to the end and returns false. */
    private boolean skipLine(InputCursor in, long start, long end) throws BadMessageException {
        long lf = in.bytes.indexOf((byte) '\n', in.position, end);
        long next = lf < 0 ? end : lf + 1;
        lineLength += next - in.position;
        in.position = next;
        if (lf >= 0 && (lf > start ? in.bytes.get(lf - 1) : lastBuffered()) != '\r') {
            throw new BadMessageException("A line ends in a bare LF: lines must end in CRLF.");
        }
        return lf >= 0;
    }

    private byte lastBuffered() {
        return partial == null ? 0 : partial.view().get(partial.length() - 1);
    }

    private void buffer(InputCursor in, long start) {
        if (in.position > start) {
            if (partial == null) {
                partial = BytesBuilder.onHeap((int) (in.position - start));
            }
            partial.append(in.bytes.slice(start, in.position));
        }
    }

    /** Returns what was gathered, without its last CRLF, and empties the buffer. */
    private Bytes takeGathered(InputCursor in, long start) {
        if (partial == null) {
            return in.bytes.slice(start, in.position - 2);
        }
        Bytes whole = partial.append(in.bytes.slice(start, in.position)).view();
        partial = null;
        return whole.slice(0, whole.length() - 2);
    }
}
