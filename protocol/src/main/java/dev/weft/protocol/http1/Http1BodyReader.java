package dev.weft.protocol.http1;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.BadMessageException;
import dev.weft.protocol.Headers;
import dev.weft.protocol.Limits;
import dev.weft.protocol.internal.machine.AbstractBodyReader;
import dev.weft.protocol.internal.machine.HeaderRules;
import dev.weft.protocol.internal.machine.InputCursor;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Reads a request's body. It holds no data: input goes straight to the listener, or is discarded if unwanted. */
final class Http1BodyReader extends AbstractBodyReader {
    private final Http1ExchangeOwner connection;
    private final Limits limits;
    private final long length;
    private @Nullable ChunkDecoder chunks;
    private long remaining;
    private boolean awaitsContinue;
    private long discarded;
    private boolean untilClose;

    Http1BodyReader(Http1ExchangeOwner connection, Limits limits, long length, boolean expectsContinue) {
        super(connection);
        this.connection = connection;
        this.limits = limits;
        this.length = length;
        this.chunks = length == HeaderRules.UNDECLARED ? new ChunkDecoder(limits) : null;
        this.remaining = length;
        this.awaitsContinue = expectsContinue && length != 0;
    }

    @Override
    public OptionalLong length() {
        return chunks != null || untilClose ? OptionalLong.empty() : OptionalLong.of(length);
    }

    @Override
    public Headers trailers() {
        Headers trailers = chunks == null ? null : chunks.trailers();
        return trailers == null ? Headers.empty() : trailers;
    }

    /** Whether the last byte of the body has been taken from the input. */
    @Override
    protected boolean isExhausted() {
        return chunks == null ? remaining == 0 : chunks.trailers() != null;
    }

    /** Sends {@code 100 Continue} if the client waits for it. */
    @Override
    protected void onReadRequested() {
        if (awaitsContinue && !isDiscarding()) {
            awaitsContinue = false;
            connection.sendContinue();
        }
    }

    @Override
    protected void markContinueSent() {
        awaitsContinue = false;
    }

    /** Opens the body again after an upgrade, so that it delivers all that the client sends until it closes. */
    void continueUntilClose(boolean inputEnded) {
        if (!isExhausted()) {
            throw new IllegalStateException("read the request's body before an upgrade");
        }
        untilClose = true;
        chunks = null;
        remaining = inputEnded ? 0 : Long.MAX_VALUE;
    }

    /** Ends the body of an upgraded connection. Any other body that is still open has been cut short. */
    void endInput() {
        if (untilClose) {
            remaining = 0;
            deliver(Bytes.empty());
        }
    }

    boolean wantsInput() {
        return !isExhausted() && (isWaiting() || isDiscarding());
    }

    /** Whether the rest of the body is too long to discard, or may never come as the client waits for a 100. */
    boolean cannotBeDrained() {
        long known = chunks == null ? remaining : 0;
        return !isExhausted() && (awaitsContinue || known > limits.maxDrain() - discarded);
    }

    /**
     * Is called just before the head of the response is output. A successful response that streams may read the body
     * later, and a 100 cannot follow its head, so a client that waits for one gets it here.
     *
     * @param whole whether the rest of the response follows at once
     * @return whether the end of this body can be reached, so that another request can follow it
     */
    boolean prepareForResponse(boolean successful, boolean whole) {
        if (whole) {
            return !cannotBeDrained();
        }
        if (successful) {
            onReadRequested();
        }
        return !awaitsContinue;
    }

    /** Takes the next piece of the body from the input, and delivers or discards it. */
    void readFrom(InputCursor in) throws BadMessageException {
        awaitsContinue = false;
        long start = in.position;
        Bytes data;
        if (chunks == null) {
            data = in.take(remaining);
            remaining -= data.length();
        } else {
            data = chunks.decode(in);
        }
        if (isDiscarding()) {
            discarded += in.position - start;
        } else {
            deliver(data);
        }
    }
}
