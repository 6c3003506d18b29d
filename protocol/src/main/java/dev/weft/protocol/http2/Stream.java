package dev.weft.protocol.http2;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.BadMessageException;
import dev.weft.protocol.Headers;
import dev.weft.protocol.RequestHead;
import dev.weft.protocol.Status;
import dev.weft.protocol.http2.StreamState.Event;
import dev.weft.protocol.internal.machine.HeaderRules;
import java.io.IOException;

/**
 * One stream on the wire. It turns the frames that arrive and leave into the events of {@link StreamState}, and leaves
 * the handlers to its {@link StreamExchange}.
 *
 * <p>A request that is still arriving after its response is discarded. If that takes too long, the stream is reset with
 * NO_ERROR, which asks the client to stop. A malformed request gets a 400, and at the point where its stream would
 * otherwise close, a reset with PROTOCOL_ERROR (RFC 9113, section 8.1.1).
 */
final class Stream {
    /** How long a client that has its whole response may take to end its request. */
    private static final long DRAIN_TIMEOUT_NANOS = 1_000_000_000;

    private static final Bytes WAKE_UP_PING = Bytes.utf8("all done");

    private final int id;
    private final StreamTable table;
    private final FrameWriter writer;
    private final StreamInput input;
    private final StreamOutput output;
    private final StreamExchange exchange;
    private final WaitTimer sendWait = new WaitTimer();
    private final WaitTimer receiveWait = new WaitTimer();
    private StreamState state = StreamState.IDLE;

    /** The code of a reset that follows the whole response. Any other code than NO_ERROR is always sent. */
    private ErrorCode finalResetCode = ErrorCode.NO_ERROR;

    private boolean holdsSlot = true;

    Stream(
            int id,
            StreamTable table,
            HandlerRunner handlers,
            FrameWriter writer,
            WriteScheduler scheduler,
            ReceiveWindow connectionWindow,
            int sendWindow,
            long maxDrain) {
        this.id = id;
        this.table = table;
        this.writer = writer;
        this.output = new StreamOutput(id, this, scheduler, writer, sendWindow);
        this.exchange = new StreamExchange(this, handlers, output);
        var streamWindow = new ReceiveWindow(id, SettingsFrames.STREAM_WINDOW, writer);
        this.input = new StreamInput(exchange, output, streamWindow, connectionWindow, maxDrain);
    }

    StreamState state() {
        return state;
    }

    /** Opens the stream, and starts the handler, or the error handler if the request cannot be served. */
    void onRequestHeaders(HeaderSection section, RequestHeads heads, boolean last) {
        transition(Event.RECEIVE_HEADERS);
        if (last) {
            transition(Event.RECEIVE_END_STREAM);
        }
        RequestHead head;
        try {
            head = heads.parse(section);
            input.expect(HeaderRules.contentLength(head.headers()), HeaderRules.expectsContinue(head.headers()));
            if (last) {
                input.end(Headers.empty());
            }
        } catch (BadMessageException fault) {
            exchange.setRefusedRequest(RequestHeads.salvage(section), section.isHeadRequest());
            refuse(fault);
            return;
        }
        exchange.start(head, input);
    }

    /**
     * Takes a DATA frame.
     *
     * @param size the length of the whole payload, with its padding
     * @throws Http2Exception if the frame exceeds the stream's window, in which case none of it was taken
     */
    void onData(Bytes data, long size, boolean last) throws Http2Exception {
        input.consumeWindow(size);
        if (state == StreamState.HALF_CLOSED_LOCAL) {
            input.countDrained(size);
            if (last) {
                // After an early response, curl 7.88 ends its upload and then hangs until one more frame arrives.
                writer.ping(0, WAKE_UP_PING);
            }
        } else if (!data.isEmpty()) {
            receiveWait.reset();
        }
        if (last) {
            transition(Event.RECEIVE_END_STREAM);
        }
        try {
            input.receive(data, size, last);
        } catch (Http2Exception wrongLength) {
            refuse(wrongLength);
        }
        finishIfDone();
    }

    /** Takes trailers. Nothing may follow them, so they end the request even if they lack END_STREAM. */
    void onTrailers(HeaderSection section, boolean last) {
        transition(Event.RECEIVE_END_STREAM);
        try {
            if (!last) {
                throw ErrorCode.PROTOCOL_ERROR.exception("Trailers must end their stream.");
            }
            input.end(section.toTrailers());
        } catch (BadMessageException fault) {
            refuse(fault);
        }
        finishIfDone();
    }

    void onReset() {
        abort(Event.RECEIVE_RESET, new BadMessageException("The client has cancelled the request."));
    }

    void adjustSendWindow(long change) throws Http2Exception {
        output.adjustWindow(change);
    }

    void onConnectionInputEnded() {
        if (state.isReceiving()) {
            reset(ErrorCode.CANCEL, new BadMessageException("The connection ended before the request did."));
        } else {
            exchange.reportDisconnect();
        }
    }

    void onConnectionClosed(Throwable cause) {
        if (!state.isClosed()) {
            abort(Event.CONNECTION_CLOSED, cause);
        }
    }

    void onDataSent() {
        sendWait.reset();
    }

    void onEndStreamSent() {
        transition(Event.SEND_END_STREAM);
    }

    /** Has the error handler answer in place of the response, or resets the stream if it is too late for that. */
    void answerOrReset(Throwable error) {
        if (!state.isSending() || exchange.isResponseComplete()) {
            return;
        }
        if (exchange.canReplaceResponse()) {
            exchange.answerError(error, input);
        } else {
            reset(ErrorCode.of(error), error);
        }
    }

    /** Sends RST_STREAM, unless the stream has closed. */
    void reset(ErrorCode code, Throwable cause) {
        if (!state.isClosed()) {
            sendReset(code);
            abort(Event.SEND_RESET, cause);
        }
    }

    /** Discards the request once the response is complete, and frees the slot once the handler is done too. */
    void finishIfDone() {
        if (exchange.isResponseComplete()) {
            input.discard();
        }
        if (state == StreamState.HALF_CLOSED_LOCAL && input.cannotBeDrained()) {
            reset(finalResetCode, new IOException("the response is complete"));
        }
        if (state == StreamState.CLOSED && finalResetCode != ErrorCode.NO_ERROR) {
            sendReset(finalResetCode);
            transition(Event.SEND_RESET);
        }
        if (state.isClosed() && holdsSlot && exchange.isHandlerDone()) {
            holdsSlot = false;
            table.releaseSlot();
        }
    }

    /**
     * Ends the stream if it has waited too long for the client, in either direction.
     *
     * @param sendWindowStuck whether the connection's window to the client lets nothing through
     * @param receiveWindowExhausted whether the server's own window stops the client, which is not the client's fault
     */
    void checkStall(long now, long limitNanos, boolean sendWindowStuck, boolean receiveWindowExhausted) {
        boolean draining = state == StreamState.HALF_CLOSED_LOCAL;
        boolean awaitsBody = state == StreamState.OPEN && input.isWaiting() && !receiveWindowExhausted;
        sendWait.update(output.hasData() && (sendWindowStuck || !output.hasWindow()), now);
        receiveWait.update(draining || awaitsBody, now);
        if (draining) {
            if (receiveWait.hasWaited(Math.min(limitNanos, DRAIN_TIMEOUT_NANOS), now)) {
                reset(finalResetCode, timeout(limitNanos));
            }
        } else if (sendWait.hasWaited(limitNanos, now)) {
            reset(ErrorCode.CANCEL, timeout(limitNanos));
        } else if (receiveWait.hasWaited(limitNanos, now)) {
            if (exchange.canReplaceResponse()) {
                receiveWait.reset();
                exchange.answerError(timeout(limitNanos), input);
            } else {
                reset(ErrorCode.CANCEL, timeout(limitNanos));
            }
        }
    }

    private void transition(Event event) {
        state = state.after(event);
        if (!state.isReceiving()) {
            input.closeWindow();
        }
        if (state.isClosed()) {
            table.remove(id);
            output.leaveScheduler();
        }
    }

    /** Answers a request that the client got wrong. An {@link Http2Exception} means that it is malformed. */
    private void refuse(BadMessageException fault) {
        if (fault instanceof Http2Exception malformed) {
            finalResetCode = malformed.code;
        }
        answerOrReset(fault);
    }

    private void sendReset(ErrorCode code) {
        writer.reset(id, code);
        table.markReset(id);
    }

    /** Closes the stream before both sides have ended it, and tells the handler's listeners why. */
    private void abort(Event event, Throwable cause) {
        // No reset may follow the client's own, nor the end of the connection.
        finalResetCode = ErrorCode.NO_ERROR;
        transition(event);
        exchange.cancelResponse();
        input.fail(cause);
        output.drop();
        finishIfDone();
    }

    private static BadMessageException timeout(long limitNanos) {
        return new BadMessageException(
                Status.REQUEST_TIMEOUT, "The body stalled for " + limitNanos / 1_000_000 + " ms (stallTimeout).");
    }
}
