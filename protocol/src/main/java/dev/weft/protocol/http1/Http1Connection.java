package dev.weft.protocol.http1;

import dev.weft.bytes.Bytes;
import dev.weft.bytes.IoVectors;
import dev.weft.protocol.BadMessageException;
import dev.weft.protocol.ErrorHandler;
import dev.weft.protocol.ExchangeHandler;
import dev.weft.protocol.Limits;
import dev.weft.protocol.RequestHead;
import dev.weft.protocol.ServerConnection;
import dev.weft.protocol.Status;
import dev.weft.protocol.internal.machine.BaseExchange;
import dev.weft.protocol.internal.machine.Callbacks;
import dev.weft.protocol.internal.machine.Input;
import dev.weft.protocol.internal.machine.Outbox;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An HTTP/1.0 and HTTP/1.1 server connection. Its rules:
 *
 * <ol>
 *   <li>One exchange runs at a time. The next head is read when the response is complete and the request's body has
 *       arrived, so pipelined responses keep their order.
 *   <li>Body bytes are taken only while a read waits for them. No head is read while much output waits.
 *   <li>When the response is complete, the unread body is discarded. If it is longer than {@link Limits#maxDrain}, or
 *       its client still waits for {@code 100 Continue}, the connection closes instead.
 *   <li>The connection also closes after a response if either side asked for that, if only closing can end the body, or
 *       after {@link #closeGracefully}.
 *   <li>An error ends the input. The error handler answers if no byte of a response is out; otherwise the response is
 *       cut, in a way that the client can tell.
 * </ol>
 */
public final class Http1Connection implements ServerConnection {
    /** Pipelined responses gather up to this size, so that one write can carry many. */
    private static final int MAX_BACKLOG = 16 * 1024;

    private final Limits limits;
    private final ExchangeHandler handler;
    private final ErrorHandler errorHandler;
    private final Owner owner = new Owner();

    // These exist only while they are needed, since most of a server's connections are idle.
    private @Nullable HeadReader heads;
    private @Nullable Outbox outbox;

    // The current exchange. An error's response may have no request and no body.
    private @Nullable RequestHead request;
    private @Nullable Http1BodyReader body;
    private @Nullable Http1Responder response;

    private boolean lastExchange;
    private boolean inputClosed;
    private boolean outputLost;
    private boolean closed;
    private boolean aborts;
    private @Nullable Throwable error;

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
        if (inputClosed) {
            return ReadOperation.CLOSE;
        }
        boolean wanted = body == null ? backlog() < MAX_BACKLOG : body.wantsInput();
        return wanted ? ReadOperation.READ : ReadOperation.YIELD;
    }

    @Override
    public long read(Bytes input) {
        owner.callbacks.requireNoneRunning();
        var in = new Input(input);
        try {
            while (in.remaining() > 0 && nextRead() == ReadOperation.READ) {
                if (body == null) {
                    readHead(in);
                } else {
                    body.feed(in);
                }
                advance();
            }
        } catch (BadMessageException e) {
            fail(e);
        }
        settle();
        return in.position;
    }

    @Override
    public void endInput() {
        if (inputClosed) {
            return;
        }
        if (body != null) {
            body.endInput();
        }
        if (isReadingHead() || (body != null && !body.isClosed())) {
            fail(new BadMessageException("The connection ended before the request did."));
        } else {
            inputClosed = true;
            lastExchange = true;
            if (response != null) {
                response.notePeerLeft();
            }
            settle();
        }
    }

    @Override
    public void yieldReader(Runnable wakeUp) {
        owner.callbacks.yieldReader(wakeUp);
        settle();
    }

    @Override
    public WriteOperation nextWrite() {
        if (backlog() > 0) {
            return WriteOperation.WRITE;
        }
        return !closed ? WriteOperation.YIELD : aborts ? WriteOperation.ABORT : WriteOperation.CLOSE;
    }

    @Override
    public IoVectors output() {
        return outbox().vectors();
    }

    @Override
    public void wrote(long count) {
        outbox().wrote(count);
        settle();
    }

    @Override
    public void endOutput() {
        outputLost = true;
        close();
        if (body != null && !body.isClosed()) {
            body.fail(new BadMessageException("The connection is closed."));
        }
        outbox().discard();
        settle();
    }

    @Override
    public void yieldWriter(Runnable wakeUp) {
        owner.callbacks.yieldWriter(wakeUp);
        settle();
    }

    @Override
    public void fail(Throwable cause) {
        boolean answerable = error == null && !closed && !hasCommitted();
        error = error == null ? cause : error;
        inputClosed = true;
        lastExchange = true;
        if (answerable) {
            answer(cause);
        } else {
            close();
        }
        if (body != null) {
            body.fail(cause);
        }
        settle();
    }

    @Override
    public void closeGracefully() {
        lastExchange = true;
        settle();
    }

    @Override
    public boolean isClosed() {
        return closed;
    }

    @Override
    public Optional<Throwable> error() {
        return Optional.ofNullable(error);
    }

    @Override
    public boolean isReadingHead() {
        return heads != null && heads.hasBegun();
    }

    @Override
    public boolean isIdle() {
        return response == null && !isReadingHead();
    }

    @Override
    public boolean isReadingBody() {
        return body != null && !body.isExhausted();
    }

    @Override
    public void checkStalls(long nowNanos, Duration limit) {}

    /** Only a client that has asked to close, or has nothing under way, is known to send no more. */
    @Override
    public boolean needsLingeringClose() {
        return isReadingHead()
                || isReadingBody()
                || error instanceof BadMessageException
                || (request != null && RequestRules.keepsAlive(request));
    }

    private void readHead(Input in) throws BadMessageException {
        heads = heads == null ? new HeadReader() : heads;
        RequestHead head = heads.read(in, limits);
        if (head == null) {
            return;
        }
        heads = null;
        request = head;
        head = RequestRules.checkHost(head);
        request = head;
        body = new Http1BodyReader(this, RequestRules.bodyLength(head), RequestRules.expectsContinue(head));
        response = new Http1Responder(this, head);
        lastExchange |= !RequestRules.keepsAlive(head);
        var exchange = new BaseExchange(head, body, response);
        Callbacks.run(owner, () -> handler.handle(exchange));
    }

    private void answer(Throwable cause) {
        if (response != null) {
            response.cancel();
        }
        var responder = new Http1Responder(this, request);
        response = responder;
        Callbacks.run(owner, () -> errorHandler.handle(cause, request, responder));
    }

    /** Moves on from an exchange that is over: to the next one, or to the close. */
    private void advance() {
        if (closed) {
            return;
        }
        if (body != null && response != null && response.isComplete()) {
            body.discard();
        }
        if (body != null && body.isAbandoned()) {
            inputClosed = true;
            lastExchange = true;
        }
        if (response == null ? isReadingHead() : !response.isComplete()) {
            return;
        }
        if (lastExchange) {
            close();
        } else if (body != null && body.isExhausted()) {
            request = null;
            body = null;
            response = null;
        }
    }

    private void close() {
        inputClosed = true;
        closed = true;
        if (response != null) {
            response.cancel();
            aborts = response.isCancelled() && response.endsByClosing();
        }
    }

    // What follows is for the parts of an exchange.

    /** Decides, as a response's head is about to go out, whether the connection can carry another request. */
    boolean staysOpenAfter(Status status, boolean whole, boolean responseCloses) {
        if (body != null && !inputClosed) {
            if (!whole && status.isSuccess()) {
                // A response that streams may yet read the body, and a 100 cannot follow its head.
                body.demand();
            }
            lastExchange |= whole ? body.cannotBeDrained() : body.isUninvited();
        }
        lastExchange |= responseCloses;
        return !lastExchange;
    }

    /** Makes the rest of the input the body of the current request. */
    void switchProtocols() {
        if (body == null || !body.isExhausted()) {
            throw new IllegalStateException("read the request's body before an upgrade");
        }
        lastExchange = true;
        body.reopen(inputClosed);
    }

    boolean hasCommitted() {
        return response != null && response.hasCommitted();
    }

    boolean hasLostOutput() {
        return outputLost;
    }

    Limits limits() {
        return limits;
    }

    Outbox outbox() {
        if (outbox == null) {
            outbox = new Outbox();
        }
        return outbox;
    }

    Callbacks.Owner owner() {
        return owner;
    }

    private long backlog() {
        return outbox == null ? 0 : outbox.vectors().byteCount();
    }

    private void settle() {
        if (!owner.callbacks.areRunning()) {
            advance();
            if (response == null && outbox != null && outbox.isSettled()) {
                outbox = null;
            }
            owner.callbacks.wake(this);
        }
    }

    /** Keeps these methods out of the public class. */
    private final class Owner implements Callbacks.Owner {
        private final Callbacks callbacks = new Callbacks();

        @Override
        public Callbacks callbacks() {
            return callbacks;
        }

        @Override
        public void fail(Throwable cause) {
            Http1Connection.this.fail(cause);
        }

        @Override
        public void settle() {
            Http1Connection.this.settle();
        }
    }
}
