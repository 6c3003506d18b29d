package dev.weft.server.internal.exchange;

import dev.weft.server.internal.scheduling.FailureMonitor;
import dev.weft.server.internal.scheduling.ServerThreads;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Carries events between one server and its calls: it tells them of its stop, and tells it of their failures. Thread-safe. */
public final class CallEvents {
    private final ActionStarter starter;
    private final FailureMonitor failures;
    private final Set<OneShotEvent> awaitingStop = ConcurrentHashMap.newKeySet();
    private volatile boolean stopping;

    public CallEvents(ServerThreads threads, FailureMonitor failures) {
        this.starter = new ActionStarter(threads);
        this.failures = failures;
    }

    /** Starts the actions for which no thread could be had earlier. If that fails again, this throws. */
    public void retryActions() {
        starter.retry();
    }

    /** Fires the event of each call that waits for the stop, and of each that comes to wait for it later. */
    public void fireStop() {
        stopping = true;
        awaitingStop.forEach(OneShotEvent::fire);
    }

    OneShotEvent newEvent() {
        return new OneShotEvent(starter);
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

    void noteFailure(Throwable failure) {
        failures.giveUpIfClassIsLost(failure);
    }

    void forget(OneShotEvent stopEvent) {
        awaitingStop.remove(stopEvent);
    }
}
