package dev.weft.protocol.internal.machine;

import static dev.weft.protocol.internal.machine.Fields.UNDECLARED;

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
 * The life of one response, whatever frames it. It is <i>started</i> by its handler, <i>committed</i> when its head is
 * output, and then <i>complete</i>. If it is <i>cancelled</i> before that, nothing done with it has an effect any more.
 */
public abstract class BaseResponder implements Responder {
    final Callbacks.Owner owner;
    private final @Nullable HttpMethod method;
    private boolean started;
    private boolean committed;
    private boolean complete;
    private boolean cancelled;
    private boolean released;
    private boolean peerLeft;
    private @Nullable Runnable onDisconnect;

    /** Answers a request with that method, or one that could not be read. */
    protected BaseResponder(Callbacks.Owner owner, @Nullable HttpMethod method) {
        this.owner = owner;
        this.method = method;
    }

    protected abstract void outputInterim(Status status, Headers headers);

    /**
     * Outputs the head.
     *
     * @param length what Content-Length should say, or {@link Fields#UNDECLARED} for no such field
     * @param whole whether the rest of the response follows at once
     */
    protected abstract void outputHead(Status status, Headers headers, long length, boolean whole);

    /** Outputs a 101, after which the body is sent as it is. */
    protected void outputUpgrade(Headers headers) {
        throw new IllegalStateException("only a request in HTTP/1.1, other than HEAD, can be upgraded");
    }

    protected abstract void outputBody(Iterable<Bytes> parts, long length);

    protected abstract void outputEnd(Headers trailers);

    /** Reports when no byte that was output so far is needed any more, and why. */
    protected abstract void afterWritten(Consumer<FlushResult> done);

    /** Whether bytes that the caller put on the wire now would be the next of this body. */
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
            // An empty body says nothing about the length that a GET would get.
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
        return new GatheringWriter(this, status, headers, declared);
    }

    public final void inform(Status status, Headers headers) {
        if (!status.isInformational() || status.equals(Status.SWITCHING_PROTOCOLS)) {
            throw new IllegalArgumentException("an interim response is a 1xx other than 101, unlike " + status);
        }
        requireUnstarted();
        if (!cancelled) {
            outputInterim(status, headers);
            owner.settle();
        }
    }

    public final BodyWriter upgrade(Headers headers) {
        requireUnstarted();
        if (!cancelled) {
            outputUpgrade(headers);
            committed = true;
        }
        started = true;
        owner.settle();
        return new GatheringWriter(this, Status.OK, Headers.empty(), UNDECLARED);
    }

    public final void onDisconnect(Runnable action) {
        if (onDisconnect != null) {
            throw new IllegalStateException("this exchange already has an action for a disconnect");
        }
        onDisconnect = action;
        if (peerLeft) {
            Callbacks.run(owner, action::run);
        }
        owner.settle();
    }

    /** Tells the handler, if it still works on this response, that the peer will say no more. */
    public final void notePeerLeft() {
        if (!peerLeft && !released) {
            peerLeft = true;
            if (onDisconnect != null) {
                Callbacks.run(owner, onDisconnect::run);
            }
        }
    }

    public final void cancel() {
        cancelled = !complete;
        notePeerLeft();
    }

    /** Notes that the handler has given up. */
    public final void release() {
        released = true;
    }

    public final boolean hasCommitted() {
        return committed;
    }

    public final boolean isComplete() {
        return complete;
    }

    public final boolean isCancelled() {
        return cancelled;
    }

    /** Whether the handler is done with this response, even if the response was cancelled under it. */
    public final boolean isReleased() {
        return released;
    }

    protected boolean sendsBody(Status status) {
        return !HttpMethod.HEAD.equals(method) && status.allowsBody();
    }

    /** Whether a tunnel follows the head, which therefore says nothing about a body. */
    protected final boolean opensTunnel(Status status) {
        return HttpMethod.CONNECT.equals(method) && status.isSuccess();
    }

    final void commit(Status status, Headers headers, long length, boolean whole) {
        long shown = status.equals(Status.NO_CONTENT) || opensTunnel(status)
                ? UNDECLARED
                : status.equals(Status.RESET_CONTENT) ? 0 : length;
        outputHead(status, headers, shown, whole);
        committed = true;
    }

    final void finish(Headers trailers) {
        released = true;
        if (!cancelled) {
            outputEnd(trailers);
            complete = true;
        }
        owner.settle();
    }

    private void start(Status status) {
        if (status.isInformational()) {
            throw new IllegalArgumentException(status + " is not a final status: send it with inform");
        }
        requireUnstarted();
        started = true;
    }

    private void requireUnstarted() {
        if (started) {
            throw new IllegalStateException("this request already has its response");
        }
    }

    private static long declaredLength(Headers headers) {
        long length = Fields.contentLength(headers);
        if (length < 0 && headers.contains("content-length")) {
            throw new IllegalArgumentException("Content-Length must be one decimal number");
        }
        return length;
    }
}
