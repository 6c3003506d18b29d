package dev.weft.protocol.internal.machine;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.BodyReader;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * The part of a request's body that both versions of HTTP share. It holds the listener of the read that waits, and
 * tells it when the body has ended, has failed or has been discarded.
 */
public abstract class AbstractBodyReader implements BodyReader {
    private final ExchangeOwner owner;
    private @Nullable Listener listener;
    private boolean delivering;
    private boolean discarding;
    private @Nullable Throwable failure;

    protected AbstractBodyReader(ExchangeOwner owner) {
        this.owner = owner;
    }

    /** Whether all of the body has been delivered. */
    protected abstract boolean isExhausted();

    /** Is called when the handler asks for more of a body that is still open. */
    protected abstract void onReadRequested();

    /** Records that the handler has sent {@code 100 Continue} itself, so that it is not sent again. */
    protected abstract void markContinueSent();

    @Override
    public final void read(Listener next) {
        if (listener != null) {
            throw new IllegalStateException("a read is already waiting: ask again when its listener has been called");
        }
        listener = next;
        if (!isClosed() && !delivering) {
            onReadRequested();
        }
        reportEndIfClosed();
        owner.finishOperation();
    }

    @Override
    public final void close() {
        discard();
        owner.finishOperation();
    }

    @Override
    public final boolean isClosed() {
        return discarding || failure != null || isExhausted();
    }

    public void discard() {
        if (!isClosed()) {
            discarding = true;
            reportEndIfClosed();
        }
    }

    public void fail(Throwable error) {
        if (!isClosed()) {
            failure = error;
            reportEndIfClosed();
        }
    }

    public final boolean isWaiting() {
        return listener != null;
    }

    public final boolean isDiscarding() {
        return discarding;
    }

    /** Gives the data, if there is any, to the read that waits, and then reports the end if the body has ended. */
    protected final void deliver(Bytes data) {
        Listener current = listener;
        if (current != null && !data.isEmpty()) {
            listener = null;
            delivering = true;
            owner.runCallback(() -> current.onData(data));
            delivering = false;
        }
        reportEndIfClosed();
    }

    /** Answers a waiting read that will get no data. It never does so from inside the listener's {@code onData}. */
    private void reportEndIfClosed() {
        Listener current = listener;
        if (current == null || delivering || !isClosed()) {
            return;
        }
        listener = null;
        Throwable error =
                discarding ? new IOException("the request body was closed, or its response is complete") : failure;
        owner.runCallback(error == null ? current::onEnd : () -> current.onError(error));
    }
}
