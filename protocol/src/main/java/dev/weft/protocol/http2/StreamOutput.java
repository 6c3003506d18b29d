package dev.weft.protocol.http2;

import dev.weft.bytes.Bytes;
import dev.weft.bytes.IoVectors;
import dev.weft.protocol.BodyWriter.FlushResult;
import dev.weft.protocol.Headers;
import dev.weft.protocol.Status;
import dev.weft.protocol.internal.machine.Fields;
import dev.weft.protocol.internal.machine.Outbox;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What a stream has to send, until the {@link Scheduler} gives it a turn and the windows have room. */
final class StreamOutput {
    private record Head(Status status, Headers headers, long length) {}

    private final Stream stream;
    private final Scheduler scheduler;
    private final FrameWriter writer;
    private final Outbox data = new Outbox();
    private long window;
    private @Nullable Head head;

    /** Null until the response is complete. */
    private @Nullable Headers trailers;

    /** A flush that waits for the head to be framed. */
    private @Nullable Consumer<FlushResult> afterHead;

    private boolean committed;
    private boolean ended;
    private boolean dropped;

    // The scheduler's marks: whether this is in each of its queues.
    boolean queuedFree;
    boolean queuedForWindow;

    StreamOutput(Stream stream, Scheduler scheduler, FrameWriter writer, int window) {
        this.stream = stream;
        this.scheduler = scheduler;
        this.writer = writer;
        this.window = window;
    }

    void interim(Status status, Headers headers) {
        if (!committed && !dropped) {
            writer.headers(stream.id(), status, headers, Fields.UNDECLARED, false);
        }
    }

    void head(Status status, Headers headers, long length) {
        committed = true;
        head = new Head(status, headers, length);
        scheduler.offer(this);
    }

    void data(Iterable<Bytes> parts) {
        parts.forEach(data::add);
        scheduler.offer(this);
    }

    void end(Headers fields) {
        trailers = fields;
        scheduler.offer(this);
    }

    /** A flush waits twice: until its bytes are framed, and then until those frames are written. */
    void afterWritten(Consumer<FlushResult> done) {
        if (head != null) {
            Consumer<FlushResult> next = _ -> afterWritten(done);
            afterHead = afterHead == null ? next : afterHead.andThen(next);
            return;
        }
        data.afterWritten(_ -> {
            boolean lost = dropped;
            writer.outbox().afterWritten(result -> done.accept(lost ? FlushResult.CLOSED : result));
        });
    }

    void widen(long increment) throws Http2Exception {
        window += increment;
        if (window > Integer.MAX_VALUE) {
            throw ErrorCode.FLOW_CONTROL_ERROR.exception("A stream's window passes 2^31 - 1.");
        }
        scheduler.offer(this);
    }

    /** Gives up what was not sent. */
    void drop() {
        dropped = !ended;
        head = null;
        data.discard();
        releaseHeadFlush();
    }

    boolean hasEnded() {
        return ended;
    }

    boolean hasData() {
        return !data.vectors().isEmpty();
    }

    boolean hasWindow() {
        return window > 0;
    }

    /** Whether there is a frame to send that flow control does not count. */
    boolean hasFreeFrame() {
        return head != null || (trailers != null && !hasData() && !ended && !dropped);
    }

    /** Sends the head if it waits, then at most one DATA frame within the allowance, then the end if it is due. */
    int takeTurn(long allowance) {
        IoVectors waiting = data.vectors();
        boolean endsPlainly = trailers != null && trailers.isEmpty();
        if (head != null) {
            ended = endsPlainly && waiting.isEmpty();
            writer.headers(stream.id(), head.status(), head.headers(), head.length(), ended);
            head = null;
        }
        int count = Math.clamp(Math.min(waiting.byteCount(), Math.min(window, allowance)), 0, Frame.MAX_PAYLOAD);
        boolean last = trailers != null && !ended && !dropped && count == waiting.byteCount();
        if (count > 0 || (last && endsPlainly)) {
            writer.data(stream.id(), waiting, count, last && endsPlainly);
            window -= count;
        }
        if (last && trailers != null && !endsPlainly) {
            writer.headers(stream.id(), null, trailers, Fields.UNDECLARED, true);
        }
        ended |= last;
        data.wrote(count);
        releaseHeadFlush();
        if (count > 0) {
            stream.noteSent();
        }
        stream.review();
        return count;
    }

    private void releaseHeadFlush() {
        Consumer<FlushResult> flush = afterHead;
        afterHead = null;
        if (flush != null) {
            flush.accept(FlushResult.WRITTEN);
        }
    }
}
