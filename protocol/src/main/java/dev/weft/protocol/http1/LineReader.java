package dev.weft.protocol.http1;

import dev.weft.bytes.Bytes;
import dev.weft.bytes.BytesBuilder;
import dev.weft.protocol.BadMessageException;
import dev.weft.protocol.Headers;
import dev.weft.protocol.Limits;
import dev.weft.protocol.internal.machine.Fields;
import dev.weft.protocol.internal.machine.Input;
import org.jspecify.annotations.Nullable;

/**
 * Gathers a line, or the lines of a field section, from any number of reads. Each byte is searched once. What arrives
 * in one read is not copied here, and nothing is held between one result and the next.
 */
final class LineReader {
    private @Nullable BytesBuilder partial;
    private long lineLength;
    private int fields;

    /** Returns the number of bytes that wait for the end of their line or section. */
    long held() {
        return partial == null ? 0 : partial.length();
    }

    /**
     * Returns a line without its CRLF, or null if it has not ended. This takes no more than a line of the limit's
     * length could need, so when {@link #isOver} says so, the line is too long.
     */
    @Nullable
    Bytes line(Input in, long limit) throws BadMessageException {
        long start = in.position;
        if (!skipLine(in, start, end(in, limit + 2))) {
            hold(in, start);
            return null;
        }
        lineLength = 0;
        return finish(in, start);
    }

    boolean isOver(long limit) {
        return held() >= limit + 2;
    }

    /** Returns the fields before an empty line, or null if that has not come. The room includes the empty line. */
    @Nullable
    Headers fields(Input in, long room, Limits limits) throws BadMessageException {
        long start = in.position;
        long end = end(in, room);
        while (skipLine(in, start, end)) {
            boolean empty = lineLength == 2;
            lineLength = 0;
            if (empty) {
                fields = 0;
                return Headers.parse(finish(in, start));
            }
            if (++fields > limits.maxFields()) {
                throw Fields.tooMany(limits);
            }
        }
        hold(in, start);
        if (held() >= room) {
            throw Fields.tooLarge(limits);
        }
        return null;
    }

    private long end(Input in, long room) {
        return in.position + Math.max(0, Math.min(in.remaining(), room - held()));
    }

    /** Moves past the next CRLF and returns true, or moves to the end and returns false. */
    private boolean skipLine(Input in, long start, long end) throws BadMessageException {
        long lf = in.bytes.indexOf((byte) '\n', in.position, end);
        long next = lf < 0 ? end : lf + 1;
        lineLength += next - in.position;
        in.position = next;
        if (lf >= 0 && (lf > start ? in.bytes.get(lf - 1) : lastHeld()) != '\r') {
            throw new BadMessageException("A line ends in a bare LF: lines must end in CRLF.");
        }
        return lf >= 0;
    }

    private byte lastHeld() {
        return partial == null ? 0 : partial.view().get(partial.length() - 1);
    }

    private void hold(Input in, long start) {
        if (in.position > start) {
            if (partial == null) {
                partial = BytesBuilder.onHeap((int) (in.position - start));
            }
            partial.append(in.bytes.slice(start, in.position));
        }
    }

    /** Returns all that was gathered but the last CRLF. */
    private Bytes finish(Input in, long start) {
        if (partial == null) {
            return in.bytes.slice(start, in.position - 2);
        }
        Bytes whole = partial.append(in.bytes.slice(start, in.position)).view();
        partial = null;
        return whole.slice(0, whole.length() - 2);
    }
}
