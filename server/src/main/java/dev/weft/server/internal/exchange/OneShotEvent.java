package dev.weft.server.internal.exchange;

import dev.weft.server.internal.exchange.ActionStarter.Action;
import org.jspecify.annotations.Nullable;

/**
 * Something that happens at most once. Each action runs once it has happened, on a thread of its own, so it may block. This
 * object's monitor guards its fields.
 */
final class OneShotEvent {
    private final ActionStarter starter;
    private @Nullable Action first;
    private @Nullable Action last;
    private boolean fired;

    OneShotEvent(ActionStarter starter) {
        this.starter = starter;
    }

    synchronized void add(Runnable work) {
        var action = new Action(work);
        if (last == null) {
            first = action;
        } else {
            last.next = action;
        }
        last = action;
        if (fired) {
            fire();
        }
    }

    /** Starts the actions that have not been started. This never throws. */
    synchronized void fire() {
        fired = true;
        last = null;
        while (first != null) {
            Action action = first;
            first = action.next;
            starter.start(action);
        }
    }
}
