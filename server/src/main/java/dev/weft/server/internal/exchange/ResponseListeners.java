package dev.weft.server.internal.exchange;

import dev.weft.protocol.Status;
import dev.weft.server.internal.Log;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Those who want to know what the client of one call gets. Each is told once, the one that was added last first, as filters
 * see a response. This object's monitor guards the lists, and is not held while a listener runs.
 */
final class ResponseListeners {
    // A list is null once its listeners have been told.
    private @Nullable List<BiConsumer<Status, @Nullable Throwable>> forStatus;
    private @Nullable List<Consumer<Outcome>> forEnd;

    /** If the response has ended already, no listener can be added. */
    ResponseListeners(boolean ended) {
        if (!ended) {
            forStatus = new ArrayList<>();
            forEnd = new ArrayList<>();
        }
    }

    synchronized boolean addForStatus(BiConsumer<Status, @Nullable Throwable> listener) {
        return forStatus != null && forStatus.add(listener);
    }

    synchronized boolean addForEnd(Consumer<Outcome> listener) {
        return forEnd != null && forEnd.add(listener);
    }

    synchronized boolean needsOutcome() {
        return forEnd != null && !forEnd.isEmpty();
    }

    void tellStatus(Status status, @Nullable Throwable failure) {
        List<BiConsumer<Status, @Nullable Throwable>> listeners;
        synchronized (this) {
            listeners = forStatus;
            forStatus = null;
        }
        tellEach(listeners, listener -> listener.accept(status, failure));
    }

    void tellEnd(Outcome outcome) {
        tellStatus(outcome.status(), outcome.failure());
        List<Consumer<Outcome>> listeners;
        synchronized (this) {
            listeners = forEnd;
            forEnd = null;
        }
        tellEach(listeners, listener -> listener.accept(outcome));
    }

    private static <L> void tellEach(@Nullable List<L> listeners, Consumer<L> tell) {
        if (listeners == null) {
            return;
        }
        for (L listener : listeners.reversed()) {
            try {
                tell.accept(listener);
            } catch (Throwable e) {
                Log.error("Recording a response failed", e);
            }
        }
    }
}
