package dev.weft.protocol.http2;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.BadMessageException;
import dev.weft.protocol.BodyWriter.FlushResult;
import dev.weft.protocol.Headers;
import dev.weft.protocol.HttpMethod;
import dev.weft.protocol.RequestHead;
import dev.weft.protocol.Status;
import dev.weft.protocol.internal.machine.BaseExchange;
import dev.weft.protocol.internal.machine.BaseResponder;
import dev.weft.protocol.internal.machine.Callbacks;
import dev.weft.protocol.internal.machine.Fields;
import java.io.IOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One request and its response. Its rules:
 *
 * <ol>
 *   <li>It closes when both sides have ended it, or when either resets it.
 *   <li>Once the response is complete, the unread body is discarded. If that would take long, the client is asked to stop,
 *       by a reset with NO_ERROR after the last frame of the response.
 *   <li>On an error, the error handler answers if the head is not committed. Otherwise the stream is reset.
 *   <li>It holds its place against the limit until it is closed <i>and</i> its handler is done, so that resetting streams
 *       is no way to have more handlers run.
 * </ol>
 */
final class Stream implements Callbacks.Owner {
    private static final long UNMARKED = Long.MIN_VALUE;

    /** How long a client that has its response may take to end its side. */
    private static final long LINGER_NANOS = 1_000_000_000;

    private final int id;
    private final Streams streams;
    private final StreamInput input;
    private final StreamOutput output;
    private @Nullable RequestHead request;

    /** The handler's response, if there was a handler, and the one being sent, which may be the error handler's. */
    private @Nullable Response handled;

    private @Nullable Response response;

    private boolean toHead;
    private boolean failed;
    private boolean closed;
    private boolean retired;
    private long sendingSince = UNMARKED;
    private long receivingSince = UNMARKED;

    Stream(int id, Streams streams, int sendWindow) {
        this.id = id;
        this.streams = streams;
        this.input = new StreamInput(this, streams);
        this.output = new StreamOutput(this, streams.scheduler(), streams.writer(), sendWindow);
    }

    int id() {
        return id;
    }

    StreamInput input() {
        return input;
    }

    StreamOutput output() {
        return output;
    }

    boolean isClosed() {
        return closed;
    }

    /** Starts the handler, or has the error handler answer a request that is well-formed but cannot be served. */
    void open(FieldSection fields, @Nullable FieldSection earlier, boolean last) throws Http2Exception {
        toHead = fields.isHead();
        BadMessageException refusal = null;
        try {
            request = fields.toHead(earlier);
            input.expect(Fields.contentLength(request.headers()), Fields.expectsContinue(request.headers()));
        } catch (Http2Exception malformed) {
            throw malformed;
        } catch (BadMessageException e) {
            refusal = e;
        }
        if (last) {
            input.end(Headers.empty());
        }
        if (refusal != null) {
            answer(refusal);
        } else if (request != null) {
            handled = new Response(request.method());
            response = handled;
            var exchange = new BaseExchange(request, input, handled);
            Callbacks.run(this, () -> streams.handler().handle(exchange));
        }
    }

    @Override
    public Callbacks callbacks() {
        return streams.callbacks();
    }

    /** For a handler that has thrown or given up. */
    @Override
    public void fail(Throwable error) {
        if (handled != null) {
            handled.release();
        }
        answer(error);
        settle();
    }

    @Override
    public void settle() {
        review();
        streams.settle();
    }

    /** Has the error handler answer in place of the response, or resets the stream if it is too late for that. */
    void answer(Throwable error) {
        if (closed || (response != null && response.isComplete())) {
            return;
        }
        if (failed || (response != null && response.hasCommitted())) {
            reset(error instanceof BadMessageException ? ErrorCode.PROTOCOL_ERROR : ErrorCode.INTERNAL_ERROR, error);
            return;
        }
        failed = true;
        Response replaced = response;
        var responder = new Response(toHead ? HttpMethod.HEAD : null);
        response = responder;
        if (replaced != null) {
            replaced.cancel();
        }
        input.fail(error);
        Callbacks.run(this, () -> streams.errorHandler().handle(error, request, responder));
    }

    void reset(ErrorCode code, Throwable cause) {
        if (!closed) {
            streams.sendReset(id, code);
            close(cause);
        }
    }

    /** Ends the stream without a word, because the peer has reset it or the connection is over. */
    void close(Throwable cause) {
        if (closed) {
            return;
        }
        closed = true;
        if (response != null) {
            response.cancel();
        }
        input.fail(cause);
        output.drop();
        streams.remove(this);
        review();
    }

    /** Notes that the peer will send nothing more on this connection. */
    void endInput() {
        if (!input.hasEnded()) {
            reset(ErrorCode.CANCEL, new BadMessageException("The connection ended before the request did."));
        } else if (response != null) {
            response.notePeerLeft();
        }
    }

    /** Makes the transitions that are due. */
    void review() {
        if (!closed && response != null && response.isComplete()) {
            input.discard();
        }
        if (!closed && output.hasEnded()) {
            if (input.hasEnded()) {
                closed = true;
                streams.remove(this);
            } else if (input.cannotBeDrained(streams.limits().maxDrain())) {
                reset(ErrorCode.NO_ERROR, new IOException("the response is complete"));
            }
        }
        if (closed && !retired && (handled == null || handled.isReleased())) {
            retired = true;
            streams.retire();
        }
    }

    void noteSent() {
        sendingSince = UNMARKED;
    }

    void noteReceived() {
        receivingSince = UNMARKED;
    }

    /**
     * Ends the stream if it has waited too long in either direction.
     *
     * @param cannotSend whether the connection's window to the client is stuck
     * @param cannotReceive whether our own window is shut, which is not the client's fault
     */
    void checkStall(long now, long limitNanos, boolean cannotSend, boolean cannotReceive) {
        boolean sending = output.hasData() && (cannotSend || !output.hasWindow());
        boolean receiving = !input.hasEnded() && (output.hasEnded() || (input.isWaiting() && !cannotReceive));
        sendingSince = !sending ? UNMARKED : sendingSince == UNMARKED ? now : sendingSince;
        receivingSince = !receiving ? UNMARKED : receivingSince == UNMARKED ? now : receivingSince;
        long receiveLimit = output.hasEnded() ? Math.min(limitNanos, LINGER_NANOS) : limitNanos;
        boolean sendOverdue = sending && now - sendingSince >= limitNanos;
        if (sendOverdue || (receiving && now - receivingSince >= receiveLimit)) {
            var timeout = new BadMessageException(
                    Status.REQUEST_TIMEOUT, "The body stalled for " + limitNanos / 1_000_000 + " ms (stallTimeout).");
            if (sendOverdue || (response != null && response.hasCommitted())) {
                reset(output.hasEnded() ? ErrorCode.NO_ERROR : ErrorCode.CANCEL, timeout);
            } else {
                answer(timeout);
                noteReceived();
            }
        }
    }

    private final class Response extends BaseResponder {
        Response(@Nullable HttpMethod method) {
            super(Stream.this, method);
        }

        @Override
        protected void outputInterim(Status status, Headers headers) {
            output.interim(status, headers);
        }

        @Override
        protected void outputHead(Status status, Headers headers, long length, boolean whole) {
            if (!whole && status.isSuccess()) {
                // A response that streams may yet read the body, and a 100 cannot follow its head.
                input.invite();
            }
            output.head(status, headers, length);
        }

        @Override
        protected void outputBody(Iterable<Bytes> parts, long length) {
            output.data(parts);
        }

        @Override
        protected void outputEnd(Headers trailers) {
            output.end(trailers);
        }

        @Override
        protected void afterWritten(Consumer<FlushResult> done) {
            output.afterWritten(done);
        }

        @Override
        protected boolean allowsDirectWrite() {
            return false;
        }
    }
}
