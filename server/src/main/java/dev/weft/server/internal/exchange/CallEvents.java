package dev.weft.server.internal.exchange;

import dev.weft.server.internal.scheduling.ServerThreads;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Makes the events that one server's calls can wait for, and tells those calls of the server's stop. Thread-safe. */
public final class CallEvents {
    private final ServerThreads threads;
    private final Set<OneShotEvent> awaitingStop = ConcurrentHashMap.newKeySet();
    private volatile boolean stopping;

    public CallEvents(ServerThreads threads) {
        this.threads = threads;
    }

    /** Fires the event of each call that waits for the stop, and of each that comes to wait for it later. */
    public void fireStop() {
        stopping = true;
        awaitingStop.forEach(OneShotEvent::fire);
    }

    OneShotEvent newEvent() {
        return new OneShotEvent(threads);
    }

    /** Returns an event that the stop fires. It is kept until it is {@linkplain #forget forgotten}. */
    OneShotEvent newStopEvent() {
        OneShotEvent event = newEvent();
        awaitingStop.add(event);
        if (stopping) {
            event.fire();
        }
        return event;
    }

    void forget(OneShotEvent stopEvent) {
        awaitingStop.remove(stopEvent);
    }
}
