package dev.weft.protocol.http1;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.BadMessageException;
import dev.weft.protocol.Headers;
import dev.weft.protocol.Status;
import dev.weft.protocol.internal.machine.BaseReader;
import dev.weft.protocol.internal.machine.Fields;
import dev.weft.protocol.internal.machine.Input;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** A request's body. It holds no data: input goes straight to a listener, or is discarded once nobody wants it. */
final class Http1BodyReader extends BaseReader {
    private static final OptionalLong NO_BODY = OptionalLong.of(0);

    private final Http1Connection connection;
    private final long length;
    private @Nullable ChunkDecoder chunks;
    private long remaining;
    private boolean awaitsContinue;
    private long discarded;
    private boolean untilClose;

    Http1BodyReader(Http1Connection connection, long length, boolean expectsContinue) {
        super(connection.owner());
        this.connection = connection;
        this.length = length;
        this.chunks = length == Fields.UNDECLARED ? new ChunkDecoder(connection.limits()) : null;
        this.remaining = length;
        this.awaitsContinue = expectsContinue && length != 0;
    }

    @Override
    public OptionalLong length() {
        return chunks != null || untilClose ? OptionalLong.empty() : length == 0 ? NO_BODY : OptionalLong.of(length);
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

    /** Invites the body, if the client waits for that. */
    @Override
    protected void demand() {
        if (awaitsContinue && !isDiscarding()) {
            awaitsContinue = false;
            if (!connection.hasCommitted()) {
                connection.outbox().add(ResponseHeads.encode(Status.CONTINUE, Headers.empty(), Fields.UNDECLARED));
            }
        }
    }

    @Override
    protected void noteInvited() {
        awaitsContinue = false;
    }

    /** Goes on after an upgrade, with all that the client sends until it closes. */
    void reopen(boolean inputEnded) {
        untilClose = true;
        chunks = null;
        remaining = inputEnded ? 0 : Long.MAX_VALUE;
    }

    void endInput() {
        if (untilClose) {
            remaining = 0;
            deliver(Bytes.empty());
        }
    }

    boolean wantsInput() {
        return !isExhausted() && (isWaiting() || isDiscarding());
    }

    /** Whether discarding the rest is no way to reach the next request: it is too long, or might never be sent. */
    boolean cannotBeDrained() {
        long known = chunks == null ? remaining : 0;
        return !isExhausted() && (awaitsContinue || known > connection.limits().maxDrain() - discarded);
    }

    /** Whether the client still waits to be told to send the body. */
    boolean isUninvited() {
        return awaitsContinue;
    }

    boolean isAbandoned() {
        return isDiscarding() && cannotBeDrained();
    }

    void feed(Input in) throws BadMessageException {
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
