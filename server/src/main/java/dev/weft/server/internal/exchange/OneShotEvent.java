package dev.weft.server.internal.exchange;

import java.util.ArrayDeque;
import java.util.concurrent.Executor;

/**
 * Something that happens at most once. Each action runs once it has happened, on a thread of its own, so it may block. This
 * object's monitor guards its fields.
 */
final class OneShotEvent {
    private final Executor threads;
    private final ArrayDeque<Runnable> actions = new ArrayDeque<>(1);
    private boolean fired;

    OneShotEvent(Executor threads) {
        this.threads = threads;
    }

    synchronized void add(Runnable action) {
        actions.add(action);
        if (fired) {
            fire();
        }
    }

    /** Starts the actions that have not been started. If a thread cannot be started, calling this again goes on from there. */
    synchronized void fire() {
        fired = true;
        while (!actions.isEmpty()) {
            threads.execute(actions.element());
            actions.remove();
        }
    }
}
