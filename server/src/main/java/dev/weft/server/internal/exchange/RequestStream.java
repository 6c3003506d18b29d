package dev.weft.server.internal.exchange;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.BadMessageException;
import dev.weft.protocol.BodyReader;
import dev.weft.server.internal.scheduling.Signal;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.ClosedChannelException;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A request's body as a blocking stream, for one thread at a time. */
public final class RequestStream extends InputStream implements BodyReader.Listener {
    /** A smaller piece means that the socket was emptied, and trying it again at once would be in vain. */
    private static final int LARGE_PIECE = 4096;

    private final Call call;
    private final CallHost host;
    private final BodyReader reader;
    private final Signal answered;

    // The listener sets these before it raises the signal, and the reading thread looks only after.
    private Bytes delivered = Bytes.empty();
    private @Nullable Throwable failure;
    private boolean ended;

    private Bytes piece = Bytes.empty();
    private long position;
    private boolean readPending;
    private boolean closed;
    private boolean atEnd;
    private boolean likelyMore = true;
    private volatile long timeoutNanos;

    RequestStream(Call call, CallHost host, BodyReader reader, Signal answered) {
        this.call = call;
        this.host = host;
        this.reader = reader;
        this.answered = answered;
    }

    /** Limits each later wait for the client. Zero is no limit. */
    public void setTimeout(Duration timeout) {
        timeoutNanos = TimeUnit.NANOSECONDS.convert(timeout);
    }

    @Override
    public int read() throws IOException {
        return fill() ? piece.get(position++) & 0xff : -1;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        Objects.checkFromIndexSize(offset, length, target.length);
        if (length == 0) {
            return 0;
        }
        if (!fill()) {
            return -1;
        }
        int count = Math.min(length, available());
        piece.slice(position, position + count).copyTo(target, offset);
        position += count;
        return count;
    }

    @Override
    public int available() {
        return (int) (piece.length() - position);
    }

    /** The part that is left unread is dealt with when the response is complete. */
    @Override
    public void close() {
        closed = true;
    }

    @Override
    public void onData(Bytes data) {
        // No copy is needed: an endpoint never reuses what it has read.
        delivered = data;
        answered.raise();
    }

    @Override
    public void onEnd() {
        ended = true;
        answered.raise();
    }

    @Override
    public void onError(Throwable error) {
        failure = error;
        answered.raise();
    }

    /** Waits until there is something to read, and returns false at the end. */
    private boolean fill() throws IOException {
        if (closed) {
            throw new IOException("the request body is closed");
        }
        if (position < piece.length()) {
            return true;
        }
        if (atEnd) {
            return false;
        }
        if (!readPending) {
            readPending = true;
            piece = Bytes.empty();
            position = 0;
            synchronized (host) {
                reader.read(this);
                host.onReadRequested(likelyMore);
            }
        }
        if (!answered.isRaised()) {
            call.flushResponse();
        }
        try {
            answered.await(timeoutNanos);
        } catch (ClosedChannelException e) {
            failure = new IOException("the connection is closed", e);
        }
        readPending = false;
        if (failure != null) {
            call.markBroken();
            throw failure instanceof BadMessageException bad ? bad : new IOException(failure.getMessage(), failure);
        }
        piece = delivered;
        delivered = Bytes.empty();
        likelyMore = piece.length() >= LARGE_PIECE;
        atEnd = ended;
        return !atEnd;
    }
}
