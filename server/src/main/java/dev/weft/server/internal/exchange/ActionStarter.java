package dev.weft.server.internal.exchange;

import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * Starts a thread for each action of an event. A full heap both closes connections and keeps threads from starting, and a handler
 * that waits for a disconnect would then wait for ever. So an action that cannot start is kept for the timer to retry. Keeping it
 * needs no memory. This object's monitor guards the list of those actions.
 */
final class ActionStarter {
    /** An action, and the link to the next one of the list that it is in. */
    static final class Action {
        private final Runnable work;

        @Nullable
        Action next;

        Action(Runnable work) {
            this.work = work;
        }
    }

    private final Executor threads;
    private @Nullable Action postponed;

    ActionStarter(Executor threads) {
        this.threads = threads;
    }

    /** This never throws. If the failure lasts, a retry reports it. */
    void start(Action action) {
        try {
            threads.execute(action.work);
        } catch (Throwable e) {
            postpone(action);
        }
    }

    synchronized void retry() {
        while (postponed != null) {
            threads.execute(postponed.work);
            postponed = postponed.next;
        }
    }

    private synchronized void postpone(Action action) {
        action.next = postponed;
        postponed = action;
    }
}
