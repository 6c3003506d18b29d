package dev.weft.protocol.internal.machine;

import static dev.weft.protocol.internal.machine.HeaderRules.UNDECLARED;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.BodyWriter;
import dev.weft.protocol.BodyWriter.FlushResult;
import dev.weft.protocol.Headers;
import dev.weft.protocol.HttpMethod;
import dev.weft.protocol.Responder;
import dev.weft.protocol.Status;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The part of a response that both versions of HTTP share. A subclass frames it.
 *
 * <p>A response goes through the stages of {@link Progress} in order. The machine may <i>cancel</i> it at any stage
 * before the last, after which nothing that the handler does with it is output. The handler may not know that yet, so
 * whether the handler is done is recorded separately.
 */
public abstract class AbstractResponder implements Responder {
    private enum Progress {
        /** The handler has not chosen a final status. */
        NEW,
        /** The handler has chosen a status, but an error's response can still take this one's place. */
        STARTED,
        /** The head has been output. */
        COMMITTED,
        /** The whole response has been output. */
        COMPLETE
    }

    private final ExchangeOwner owner;
    private final @Nullable HttpMethod method;
    private Progress progress = Progress.NEW;
    private boolean cancelled;
    private boolean handlerDone;
    private boolean disconnectReported;
    private @Nullable Runnable onDisconnect;

    /** The method is that of the request, or null if it is not known. */
    protected AbstractResponder(ExchangeOwner owner, @Nullable HttpMethod method) {
        this.owner = owner;
        this.method = method;
    }

    protected abstract void outputInterim(Status status, Headers headers);

    /**
     * Outputs the head.
     *
     * @param length what Content-Length should say, or {@link HeaderRules#UNDECLARED} to leave that header out
     * @param whole whether the rest of the response follows at once
     */
    protected abstract void outputHead(Status status, Headers headers, long length, boolean whole);

    /** Outputs a 101, after which the body is sent as it is. */
    protected void outputUpgrade(Headers headers) {
        throw new IllegalStateException("only a request in HTTP/1.1, other than HEAD, can be upgraded");
    }

    protected abstract void outputBody(Iterable<Bytes> parts, long length);

    protected abstract void outputEnd(Headers trailers);

    /** Calls back once all the bytes that were output so far have been written or dropped. */
    protected abstract void afterWritten(Consumer<FlushResult> done);

    /** Whether bytes that the caller wrote straight to the socket would be the next bytes of this body. */
    protected abstract boolean allowsDirectWrite();

    @Override
    public final void respond(Status status, Headers headers, Bytes body) {
        long declared = declaredLength(headers);
        boolean sendsBody = sendsBody(status);
        if (sendsBody && declared != UNDECLARED && declared != body.length()) {
            throw new IllegalArgumentException(
                    "Content-Length says " + declared + " bytes, but the body has " + body.length());
        }
        start(status);
        if (!cancelled) {
            // An empty body in answer to HEAD says nothing about the length that a GET would get.
            boolean measured = declared == UNDECLARED && status.allowsBody() && (sendsBody || !body.isEmpty());
            commit(status, headers, measured ? body.length() : declared, true);
            if (sendsBody && !body.isEmpty()) {
                outputBody(List.of(body), body.length());
            }
        }
        finish(Headers.empty());
    }

    @Override
    public final BodyWriter respondStreaming(Status status, Headers headers) {
        long declared = declaredLength(headers);
        start(status);
        return new GatheringWriter(owner, this, status, headers, declared);
    }

    public final void inform(Status status, Headers headers) {
        if (!status.isInformational() || status.equals(Status.SWITCHING_PROTOCOLS)) {
            throw new IllegalArgumentException("an interim response is a 1xx other than 101, unlike " + status);
        }
        requireUnstarted();
        if (!cancelled) {
            outputInterim(status, headers);
            owner.finishOperation();
        }
    }

    public final BodyWriter upgrade(Headers headers) {
        requireUnstarted();
        if (cancelled) {
            progress = Progress.STARTED;
        } else {
            outputUpgrade(headers);
            progress = Progress.COMMITTED;
        }
        owner.finishOperation();
        return new GatheringWriter(owner, this, Status.OK, Headers.empty(), UNDECLARED);
    }

    public final void onDisconnect(Runnable action) {
        if (onDisconnect != null) {
            throw new IllegalStateException("this exchange already has an action for a disconnect");
        }
        onDisconnect = action;
        if (disconnectReported) {
            owner.runCallback(action::run);
        }
        owner.finishOperation();
    }

    /** Tells the handler that the peer has gone or has stopped sending, unless the handler is done or knows it. */
    public final void reportDisconnect() {
        if (!disconnectReported && !handlerDone) {
            disconnectReported = true;
            if (onDisconnect != null) {
                owner.runCallback(onDisconnect::run);
            }
        }
    }

    public final void cancel() {
        cancelled = !isComplete();
        reportDisconnect();
    }

    /** Records that the handler will do nothing more with this response. */
    public final void markHandlerDone() {
        handlerDone = true;
    }

    /** Fails the exchange because the handler gives up, unless the response is already complete or cancelled. */
    final void abandon(Throwable error) {
        markHandlerDone();
        if (isComplete() || cancelled) {
            owner.finishOperation();
        } else {
            owner.fail(error);
        }
    }

    public final boolean hasCommitted() {
        return progress == Progress.COMMITTED || progress == Progress.COMPLETE;
    }

    public final boolean isComplete() {
        return progress == Progress.COMPLETE;
    }

    public final boolean isCancelled() {
        return cancelled;
    }

    /** Whether the handler has finished this response or given up. Cancelling the response does not change this. */
    public final boolean isHandlerDone() {
        return handlerDone;
    }

    protected boolean sendsBody(Status status) {
        return !HttpMethod.HEAD.equals(method) && status.allowsBody();
    }

    /** Whether a tunnel follows the head, which therefore says nothing about a body. */
    protected final boolean opensTunnel(Status status) {
        return HttpMethod.CONNECT.equals(method) && status.isSuccess();
    }

    final void commit(Status status, Headers headers, long length, boolean whole) {
        outputHead(status, headers, contentLengthToSend(status, length), whole);
        progress = Progress.COMMITTED;
    }

    private long contentLengthToSend(Status status, long length) {
        if (status.equals(Status.NO_CONTENT) || opensTunnel(status)) {
            return UNDECLARED;
        }
        return status.equals(Status.RESET_CONTENT) ? 0 : length;
    }

    final void finish(Headers trailers) {
        handlerDone = true;
        if (!cancelled) {
            outputEnd(trailers);
            progress = Progress.COMPLETE;
        }
        owner.finishOperation();
    }

    private void start(Status status) {
        if (status.isInformational()) {
            throw new IllegalArgumentException(status + " is not a final status: send it with inform");
        }
        requireUnstarted();
        progress = Progress.STARTED;
    }

    private void requireUnstarted() {
        if (progress != Progress.NEW) {
            throw new IllegalStateException("this request already has its response");
        }
    }

    private static long declaredLength(Headers headers) {
        long length = HeaderRules.contentLength(headers);
        if (length < 0 && headers.contains("content-length")) {
            throw new IllegalArgumentException("Content-Length must be one decimal number");
        }
        return length;
    }
}
