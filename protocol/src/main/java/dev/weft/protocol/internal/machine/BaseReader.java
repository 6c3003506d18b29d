package dev.weft.protocol.internal.machine;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.BodyReader;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The one-shot listener of a body, and the three ways in which its reads can end: whole, failed or discarded. */
public abstract class BaseReader implements BodyReader {
    private final Callbacks.Owner owner;
    private @Nullable Listener listener;
    private boolean delivering;
    private boolean discarding;
    private @Nullable Throwable failure;

    protected BaseReader(Callbacks.Owner owner) {
        this.owner = owner;
    }

    /** Whether all of the body has been delivered. */
    protected abstract boolean isExhausted();

    /** Acts on a read of a body that is still open. */
    protected abstract void demand();

    /** Learns that the handler has sent {@code 100 Continue} by itself. */
    protected abstract void noteInvited();

    @Override
    public final void read(Listener next) {
        if (listener != null) {
            throw new IllegalStateException("a read is already waiting: ask again when its listener has been called");
        }
        listener = next;
        if (!isClosed() && !delivering) {
            demand();
        }
        reportEnd();
        owner.settle();
    }

    @Override
    public final void close() {
        discard();
        owner.settle();
    }

    @Override
    public final boolean isClosed() {
        return discarding || failure != null || isExhausted();
    }

    public void discard() {
        if (!isClosed()) {
            discarding = true;
            reportEnd();
        }
    }

    public void fail(Throwable error) {
        if (!isClosed()) {
            failure = error;
            reportEnd();
        }
    }

    public final boolean isWaiting() {
        return listener != null;
    }

    public final boolean isDiscarding() {
        return discarding;
    }

    /** Gives data, if there is any, to the read that waits. Then reports the end, if that has come. */
    protected final void deliver(Bytes data) {
        Listener current = listener;
        if (current != null && !data.isEmpty()) {
            listener = null;
            delivering = true;
            Callbacks.run(owner, () -> current.onData(data));
            delivering = false;
        }
        reportEnd();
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
        Callbacks.run(owner, error == null ? current::onEnd : () -> current.onError(error));
    }
}
