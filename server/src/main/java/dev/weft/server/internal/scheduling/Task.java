package dev.weft.server.internal.scheduling;

import org.jspecify.annotations.Nullable;

/**
 * Work that may block, such as answering one request. A task belongs to at most one {@link TaskQueue}, whose monitor guards
 * the fields here.
 *
 * @param <T> the class that extends this one
 */
public abstract class Task<T extends Task<T>> {
    final InlinePolicy policy;

    @Nullable
    TaskQueue<T> queue;

    @Nullable
    T previous;

    @Nullable
    T next;

    boolean started;

    protected Task(InlinePolicy policy) {
        this.policy = policy;
    }

    /** Does the work. The thread holds no lock, and has not been interrupted on behalf of any other task. */
    protected abstract void run();

    /** Learns, under the queue's lock, that {@link #run} has returned. */
    protected abstract void onFinished();

    /** Whether a thread has been chosen for the task. The caller holds the queue's lock. */
    public final boolean hasStarted() {
        return started;
    }
}
