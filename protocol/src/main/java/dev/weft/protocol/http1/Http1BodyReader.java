package dev.weft.protocol.http1;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.BadMessageException;
import dev.weft.protocol.BodyReader;
import dev.weft.protocol.Headers;
import dev.weft.protocol.Status;
import java.io.IOException;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** A request's body: it delivers input to a listener, or discards it once nobody wants it. */
final class Http1BodyReader implements BodyReader {
    private final Http1Connection connection;
    private final long length;
    private final @Nullable ChunkDecoder chunks;
    private long remaining;
    private boolean awaitsContinue;
    private @Nullable Listener listener;
    private boolean delivering;
    private boolean discarding;
    private long discarded;
    private @Nullable Throwable failure;

    Http1BodyReader(Http1Connection connection, long length, boolean expectsContinue) {
        this.connection = connection;
        this.length = length;
        this.chunks = length == RequestRules.UNDECLARED ? new ChunkDecoder(connection.limits()) : null;
        this.remaining = length;
        this.awaitsContinue = expectsContinue && length != 0;
    }

    @Override
    public void read(Listener next) {
        if (listener != null) {
            throw new IllegalStateException("a read is already waiting: ask again when its listener has been called");
        }
        listener = next;
        if (!isClosed()) {
            sendContinue();
        }
        reportEnd();
        connection.settle();
    }

    @Override
    public OptionalLong length() {
        return chunks == null ? OptionalLong.of(length) : OptionalLong.empty();
    }

    @Override
    public Headers trailers() {
        Headers trailers = chunks == null ? null : chunks.trailers();
        return trailers == null ? Headers.empty() : trailers;
    }

    @Override
    public void close() {
        discard();
        connection.settle();
    }

    @Override
    public boolean isClosed() {
        return discarding || failure != null || hasArrived();
    }

    /** Whether the last byte of the body has been taken from the input. */
    boolean hasArrived() {
        return chunks == null ? remaining == 0 : chunks.trailers() != null;
    }

    boolean wantsInput() {
        return !hasArrived() && (listener != null || discarding);
    }

    /** Whether discarding the rest is no way to reach the next request: it is too long, or might never be sent. */
    boolean cannotBeDrained() {
        long known = chunks == null ? remaining : 0;
        return !hasArrived() && (awaitsContinue || known > connection.limits().maxDrain() - discarded);
    }

    /** Whether the client still waits to be told to send the body. */
    boolean isUninvited() {
        return awaitsContinue;
    }

    boolean isAbandoned() {
        return discarding && cannotBeDrained();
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
        Listener current = listener;
        if (discarding) {
            discarded += in.position - start;
        } else if (current != null && !data.isEmpty()) {
            listener = null;
            delivering = true;
            connection.callBack(() -> current.onData(data));
            delivering = false;
        }
        reportEnd();
    }

    /** Invites the body, if the client waits for that. */
    void sendContinue() {
        if (awaitsContinue && !discarding) {
            awaitsContinue = false;
            if (!connection.hasCommitted()) {
                connection.outbox().add(ResponseHeads.encode(Status.CONTINUE, Headers.empty(), -1));
            }
        }
    }

    void discard() {
        if (!hasArrived()) {
            discarding = true;
            reportEnd();
        }
    }

    void fail(Throwable error) {
        if (!isClosed()) {
            failure = error;
            reportEnd();
        }
    }

    /** Answers a waiting read that will get no data, but never from inside the listener's own {@code onData}. */
    private void reportEnd() {
        Listener current = listener;
        if (current == null || delivering || !isClosed()) {
            return;
        }
        listener = null;
        Throwable error =
                discarding ? new IOException("the request body was closed, or its response is complete") : failure;
        connection.callBack(error == null ? current::onEnd : () -> current.onError(error));
    }
}
