package dev.weft.protocol.http2;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.BodyWriter.FlushResult;
import dev.weft.protocol.Headers;
import dev.weft.protocol.Status;
import dev.weft.protocol.internal.machine.HeaderRules;
import dev.weft.protocol.internal.machine.OutputQueue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Holds a stream's response until the {@link WriteScheduler} gives it a turn and the windows have room. */
final class StreamOutput {
    private enum Progress {
        /** The final head has not been queued, so an interim response can still be sent. */
        NEW,
        /** The final head has been queued or sent. */
        COMMITTED,
        /** The frame with END_STREAM has been sent. */
        ENDED,
        /** The stream closed first, and the rest was dropped. */
        DROPPED
    }

    private record Head(Status status, Headers headers, long length) {}

    private final int id;
    private final Stream stream;
    private final WriteScheduler scheduler;
    private final FrameWriter writer;
    private final OutputQueue data = new OutputQueue();
    private Progress progress = Progress.NEW;
    private long window;
    private @Nullable Head queuedHead;

    /** This is null until the handler has completed the response. */
    private @Nullable Headers trailers;

    /** The flushes that wait for the head to be framed. */
    private @Nullable Consumer<FlushResult> headFlushes;

    // The scheduler records here which of its queues hold this stream, so that it need not search them.
    boolean inHeadersQueue;
    boolean inDataQueue;

    StreamOutput(int id, Stream stream, WriteScheduler scheduler, FrameWriter writer, int window) {
        this.id = id;
        this.stream = stream;
        this.scheduler = scheduler;
        this.writer = writer;
        this.window = window;
    }

    void sendInterim(Status status, Headers headers) {
        if (progress == Progress.NEW) {
            writer.headers(id, status, headers, HeaderRules.UNDECLARED, false);
        }
    }

    void queueHead(Status status, Headers headers, long length) {
        progress = Progress.COMMITTED;
        queuedHead = new Head(status, headers, length);
        scheduler.schedule(this);
    }

    void queueData(Iterable<Bytes> parts) {
        parts.forEach(data::add);
        scheduler.schedule(this);
    }

    void queueEnd(Headers responseTrailers) {
        trailers = responseTrailers;
        scheduler.schedule(this);
    }

    /** A flush waits twice: until its bytes are framed, and then until those frames are written. */
    void afterWritten(Consumer<FlushResult> done) {
        if (queuedHead != null) {
            Consumer<FlushResult> retry = _ -> afterWritten(done);
            if (headFlushes == null) {
                headFlushes = retry;
            } else {
                headFlushes = headFlushes.andThen(retry);
            }
            return;
        }
        data.afterWritten(_ -> {
            boolean lost = progress == Progress.DROPPED;
            writer.afterWritten(result -> done.accept(lost ? FlushResult.CLOSED : result));
        });
    }

    /** Changes the send window. A smaller INITIAL_WINDOW_SIZE can make it negative (RFC 9113, section 6.9.2). */
    void adjustWindow(long change) throws Http2Exception {
        window += change;
        if (window > Integer.MAX_VALUE) {
            throw ErrorCode.FLOW_CONTROL_ERROR.exception("A stream's window passes 2^31 - 1.");
        }
        scheduler.schedule(this);
    }

    void leaveScheduler() {
        scheduler.remove(this);
    }

    /** Drops whatever has not been framed, and tells the flushes that waited for it. */
    void drop() {
        if (progress != Progress.ENDED) {
            progress = Progress.DROPPED;
        }
        queuedHead = null;
        data.discard();
        resumeHeadFlushes();
    }

    boolean hasData() {
        return !data.isEmpty();
    }

    boolean hasWindow() {
        return window > 0;
    }

    /** Whether the next frame is one that flow control does not count: the head, or the end after all the data. */
    boolean canSendWithoutWindow() {
        return queuedHead != null || (isEndQueued() && !hasData());
    }

    /**
     * Sends the head if it waits, then at most one DATA frame, and then the end if nothing else is left.
     *
     * @return how much of the connection's window this has used
     */
    int writeFrames(long connectionWindow) {
        long sendable = Math.min(data.byteCount(), Math.min(window, connectionWindow));
        int count = Math.clamp(sendable, 0, Frame.MAX_PAYLOAD);
        boolean ends = isEndQueued() && count == data.byteCount();
        Headers dueTrailers = ends && trailers != null && !trailers.isEmpty() ? trailers : null;
        boolean endsWithoutTrailers = ends && dueTrailers == null;
        boolean endsInHead = endsWithoutTrailers && count == 0 && queuedHead != null;
        if (queuedHead != null) {
            writer.headers(id, queuedHead.status(), queuedHead.headers(), queuedHead.length(), endsInHead);
            queuedHead = null;
        }
        if (count > 0 || (endsWithoutTrailers && !endsInHead)) {
            writer.data(id, data.vectors(), count, endsWithoutTrailers);
            window -= count;
        }
        if (dueTrailers != null) {
            writer.headers(id, null, dueTrailers, HeaderRules.UNDECLARED, true);
        }
        if (count > 0) {
            stream.onDataSent();
        }
        if (ends) {
            progress = Progress.ENDED;
            stream.onEndStreamSent();
        }
        // The user's flush callbacks can run from here on, so the stream's state has to be up to date.
        data.wrote(count);
        resumeHeadFlushes();
        stream.finishIfDone();
        return count;
    }

    private boolean isEndQueued() {
        return trailers != null && progress == Progress.COMMITTED;
    }

    private void resumeHeadFlushes() {
        Consumer<FlushResult> flushes = headFlushes;
        headFlushes = null;
        if (flushes != null) {
            flushes.accept(FlushResult.WRITTEN);
        }
    }
}
