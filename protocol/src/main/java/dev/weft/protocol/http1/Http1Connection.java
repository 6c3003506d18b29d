package dev.weft.protocol.http1;

import static java.util.Objects.requireNonNull;

import dev.weft.bytes.Bytes;
import dev.weft.bytes.IoVectors;
import dev.weft.protocol.BadMessageException;
import dev.weft.protocol.ErrorHandler;
import dev.weft.protocol.ExchangeHandler;
import dev.weft.protocol.Limits;
import dev.weft.protocol.RequestHead;
import dev.weft.protocol.ServerConnection;
import dev.weft.protocol.http1.Http1State.Event;
import dev.weft.protocol.internal.machine.Callbacks;
import dev.weft.protocol.internal.machine.InputCursor;
import dev.weft.protocol.internal.machine.MachineExchange;
import dev.weft.protocol.internal.machine.OutputQueue;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An HTTP/1.0 and HTTP/1.1 server connection. It runs one exchange at a time, so pipelined responses keep their order.
 *
 * <p>It takes the bytes of a body only while a read waits for them, and takes no new head while 16 KiB of output wait.
 * Once a response is complete, it discards the unread body. It closes instead if that body is longer than {@link
 * Limits#maxDrain}, or if the client still waits for {@code 100 Continue}.
 *
 * <p>It also closes after a response if either side asked for that, if only a close can mark the end of the body, after
 * {@link #closeGracefully}, and after an error.
 */
public final class Http1Connection implements ServerConnection {
    /** Pipelined responses gather up to this size, so that one write can carry many. */
    private static final int MAX_BACKLOG = 16 * 1024;

    private final Limits limits;
    private final ExchangeHandler handler;
    private final ErrorHandler errorHandler;
    private final Callbacks callbacks = new Callbacks();
    private final Owner owner = new Owner();
    private Http1State state = Http1State.IDLE;
    private @Nullable Throwable error;

    // Most of a server's connections are idle, so these four exist only while they are in use.
    private @Nullable HeadReader headReader;
    private @Nullable Http1BodyReader body;
    private @Nullable Http1Responder response;
    private @Nullable OutputQueue output;

    private Http1Connection(Limits limits, ExchangeHandler handler, ErrorHandler errorHandler) {
        this.limits = limits;
        this.handler = handler;
        this.errorHandler = errorHandler;
    }

    /** Starts a connection with the default limits, and errors answered in {@linkplain ErrorHandler#plainText text}. */
    public static Http1Connection of(ExchangeHandler handler) {
        return of(Limits.defaults(), handler, ErrorHandler.plainText());
    }

    public static Http1Connection of(Limits limits, ExchangeHandler handler, ErrorHandler errorHandler) {
        return new Http1Connection(limits, handler, errorHandler);
    }

    @Override
    public ReadOperation nextRead() {
        if (!state.takesInput()) {
            return ReadOperation.CLOSE;
        }
        boolean wanted = state.expectsHead() ? backlog() < MAX_BACKLOG : body().wantsInput();
        return wanted ? ReadOperation.READ : ReadOperation.YIELD;
    }

    @Override
    public long read(Bytes input) {
        callbacks.requireOutsideStep();
        var in = new InputCursor(input);
        try {
            while (in.remaining() > 0 && nextRead() == ReadOperation.READ) {
                if (state.expectsHead()) {
                    readHead(in);
                } else {
                    body().readFrom(in);
                }
                endExchangeIfDone();
            }
        } catch (BadMessageException e) {
            fail(e);
        }
        finishOperation();
        return in.position;
    }

    @Override
    public void endInput() {
        if (!state.takesInput()) {
            return;
        }
        if (state.expectsBody()) {
            body().endInput();
        }
        if (state.isInsideHead() || (state.expectsBody() && !body().isClosed())) {
            fail(new BadMessageException("The connection ended before the request did."));
            return;
        }
        transition(Event.INPUT_CLOSED);
        if (state.awaitsResponse()) {
            response().reportDisconnect();
        }
        finishOperation();
    }

    @Override
    public void yieldReader(Runnable wakeUp) {
        callbacks.setReaderWakeUp(wakeUp);
        finishOperation();
    }

    @Override
    public WriteOperation nextWrite() {
        if (backlog() > 0) {
            return WriteOperation.WRITE;
        }
        if (!state.isClosed()) {
            return WriteOperation.YIELD;
        }
        return response != null && response.needsAbort() ? WriteOperation.ABORT : WriteOperation.CLOSE;
    }

    @Override
    public IoVectors output() {
        return outputQueue().vectors();
    }

    @Override
    public void wrote(long count) {
        outputQueue().wrote(count);
        finishOperation();
    }

    @Override
    public void endOutput() {
        transition(Event.OUTPUT_LOST);
        cancelResponse();
        if (body != null && !body.isClosed()) {
            body.fail(new BadMessageException("The connection is closed."));
        }
        outputQueue().discard();
        finishOperation();
    }

    @Override
    public void yieldWriter(Runnable wakeUp) {
        callbacks.setWriterWakeUp(wakeUp);
        finishOperation();
    }

    @Override
    public void fail(Throwable cause) {
        if (error == null) {
            error = cause;
        }
        transition(response != null && response.hasCommitted() ? Event.ERROR_AFTER_COMMIT : Event.ERROR_BEFORE_COMMIT);
        cancelResponse();
        if (state == Http1State.ANSWERING_ERROR) {
            RequestHead request = requestSoFar();
            var responder = new Http1Responder(owner, outputQueue(), request);
            response = responder;
            callbacks.run(() -> errorHandler.handle(cause, request, responder), owner);
        }
        if (body != null) {
            body.fail(cause);
        }
        finishOperation();
    }

    @Override
    public void closeGracefully() {
        transition(Event.CLOSE_REQUESTED);
        finishOperation();
    }

    @Override
    public boolean isClosed() {
        return state.isClosed();
    }

    @Override
    public Optional<Throwable> error() {
        return Optional.ofNullable(error);
    }

    @Override
    public boolean isReadingHead() {
        return state.isInsideHead();
    }

    @Override
    public boolean isIdle() {
        return state == Http1State.IDLE || (state.isClosed() && response == null);
    }

    @Override
    public boolean isReadingBody() {
        return body != null && !body.isExhausted();
    }

    @Override
    public void checkStalls(long nowNanos, Duration limit) {}

    /** A client is known to send nothing more only if it has asked to close, or has no request under way. */
    @Override
    public boolean needsLingeringClose() {
        if ((headReader != null && headReader.hasBegun()) || isReadingBody() || error instanceof BadMessageException) {
            return true;
        }
        RequestHead request = requestSoFar();
        return request != null && RequestRules.keepsAlive(request);
    }

    private void transition(Event event) {
        state = state.after(event);
    }

    private void readHead(InputCursor in) throws BadMessageException {
        if (headReader == null) {
            headReader = new HeadReader();
        }
        RequestHead received = headReader.read(in, limits);
        if (received != null) {
            startExchange(RequestRules.withCheckedHost(received));
        } else if (headReader.hasBegun()) {
            transition(Event.HEAD_BEGUN);
        }
    }

    private void startExchange(RequestHead head) throws BadMessageException {
        body = new Http1BodyReader(owner, limits, RequestRules.bodyLength(head), RequestRules.expectsContinue(head));
        response = new Http1Responder(owner, outputQueue(), head);
        headReader = null;
        transition(Event.HEAD_COMPLETE);
        if (!RequestRules.keepsAlive(head)) {
            transition(Event.CLOSE_REQUESTED);
        }
        var exchange = new MachineExchange(head, body, response);
        callbacks.run(() -> handler.handle(exchange), owner);
    }

    /** Makes the transitions that follow from what the handler has done with the response and the body. */
    private void endExchangeIfDone() {
        if (state.awaitsResponse() && response().isComplete() && body != null) {
            // This can call a body's listener, which may fail the connection, so the state is looked at again below.
            body.discard();
        }
        if (state.awaitsResponse() && response().isComplete()) {
            transition(Event.RESPONSE_COMPLETE);
        }
        if (state.expectsBody() && body().isDiscarding() && body().cannotBeDrained()) {
            transition(Event.INPUT_CLOSED);
        }
        if (state == Http1State.DRAINING && body().isExhausted()) {
            transition(Event.BODY_DRAINED);
            body = null;
            response = null;
        }
    }

    private void finishOperation() {
        if (callbacks.isInsideStep()) {
            return;
        }
        endExchangeIfDone();
        if (response == null && output != null && output.isIdle()) {
            output = null;
        }
        callbacks.wakeDriver(this);
    }

    private void cancelResponse() {
        if (response != null) {
            response.cancel();
        }
    }

    private @Nullable RequestHead requestSoFar() {
        if (response != null) {
            return response.request();
        }
        return headReader == null ? null : headReader.headSoFar();
    }

    private Http1BodyReader body() {
        return requireNonNull(body, "this state has a request body");
    }

    private Http1Responder response() {
        return requireNonNull(response, "this state has a response");
    }

    private OutputQueue outputQueue() {
        if (output == null) {
            output = new OutputQueue();
        }
        return output;
    }

    private long backlog() {
        return output == null ? 0 : output.byteCount();
    }

    /** This is a class of its own so that its methods are not part of the connection's public API. */
    private final class Owner implements Http1ExchangeOwner {
        @Override
        public void runCallback(Callbacks.Action action) {
            callbacks.run(action, this);
        }

        @Override
        public void fail(Throwable cause) {
            Http1Connection.this.fail(cause);
        }

        @Override
        public void finishOperation() {
            Http1Connection.this.finishOperation();
        }

        @Override
        public void sendContinue() {
            response().sendContinue();
        }

        @Override
        public boolean decideKeepAlive(boolean successful, boolean whole, boolean responseCloses) {
            boolean bodyAllowsReuse = !state.expectsBody() || body().prepareForResponse(successful, whole);
            if (responseCloses || !bodyAllowsReuse) {
                transition(Event.CLOSE_REQUESTED);
            }
            return state == Http1State.SERVING;
        }

        @Override
        public void switchProtocols() {
            body().continueUntilClose(!state.takesInput());
            transition(Event.CLOSE_REQUESTED);
        }

        @Override
        public boolean isDisconnected() {
            return state == Http1State.DISCONNECTED;
        }
    }
}
