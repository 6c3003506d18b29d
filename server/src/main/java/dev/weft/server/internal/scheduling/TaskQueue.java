package dev.weft.server.internal.scheduling;

import org.jspecify.annotations.Nullable;

/**
 * The unfinished tasks of one connection. This class chooses the thread for each task, and the moment at which their output is
 * written. A subclass makes the tasks and does the I/O.
 *
 * <p>A task that its {@link InlinePolicy} allows runs <i>inline</i>, on the loop's leader. Any other is <i>offloaded</i> to a
 * new virtual thread. Tasks that finish close together share one write.
 *
 * <p>This object's monitor guards its fields. It is held for every call to the subclass, and never while a task runs.
 *
 * @param <T> the type of the tasks
 */
public abstract class TaskQueue<T extends Task<T>> implements WaitListener {
    /** A task that reads its input also fetches the next tasks, so without a bound one client could keep the leader for ever. */
    private static final int MOST_INLINE_PER_POLL = 1024;

    private final SelectorLoop loop;

    // The tasks form a list, in which those that have started come first.
    private @Nullable T first;
    private @Nullable T firstWaiting;
    private @Nullable T last;

    private short inlineSincePoll;
    private boolean writeScheduled;

    protected TaskQueue(SelectorLoop loop) {
        this.loop = loop;
    }

    /** Makes tasks from the input that has been read already. This makes no system call. */
    protected abstract void processInput();

    /** Processes input and writes output, as far as that is possible without blocking. */
    protected abstract void processInputAndOutput();

    /** Whether a task may start before the one ahead of it has finished. */
    protected abstract boolean allowsConcurrentTasks();

    /** Closes the connection at once. The caller may not hold the lock yet. If this throws, the subclass tries again later. */
    protected abstract void abort();

    /** Closes the connection because of a failure, and logs that. This never throws, so that the caller can finish its task. */
    public final void onFailure(Throwable failure) {
        try {
            try {
                abort();
            } finally {
                reportFailure(failure);
            }
        } catch (Throwable recoveryFailed) {
            // If the connection is still open, the next attempt to close it reports what is wrong.
        }
    }

    @Override
    public final void beforeWait() {
        loop.giveUpLead();
    }

    @Override
    public final void beforeWake() {
        loop.noteHandOff();
    }

    // For the protected methods below, the caller holds the lock.

    /** Adds a task. It starts with the next call to {@link #startWaitingTasks}, or when the leader comes to this queue. */
    protected final void add(T task) {
        task.queue = this;
        task.previous = last;
        if (last == null) {
            first = task;
        } else {
            last.next = task;
        }
        last = task;
        if (firstWaiting == null) {
            firstWaiting = task;
        }
    }

    /** Asks the leader, who calls this, to come back to this queue when it has read the other sockets that are ready. */
    protected final void scheduleOnLeader() {
        inlineSincePoll = 0;
        loop.schedule(this);
    }

    /** Offloads the tasks that may start, unless the calling thread is the leader and is about to come to them itself. */
    protected final void startWaitingTasks() {
        if (firstWaiting != null && !loop.isRunningTaskOf(this)) {
            for (T task = takeNext(); task != null; task = takeNext()) {
                offload(task);
            }
        }
    }

    /** Forgets the tasks that have not started. */
    protected final void dropWaitingTasks() {
        while (firstWaiting != null) {
            T task = firstWaiting;
            firstWaiting = task.next;
            remove(task);
        }
    }

    /** Returns the oldest unfinished task. */
    protected final @Nullable T firstTask() {
        return first;
    }

    /** Returns the unfinished task that was added after this one. */
    protected final @Nullable T taskAfter(T task) {
        return task.next;
    }

    protected final void reportFailure(Throwable failure) {
        loop.reportFailure(failure);
    }

    /** Does the I/O that is due, and returns a task for the leader to run, if there is one. */
    final synchronized @Nullable T firstInlineTask() {
        processInputAndOutput();
        return takeInline();
    }

    /**
     * Ends a task that the leader has run, and returns the next one for it, if there is one. The output is not written yet.
     * The leader comes back for that, or its successor does if a later task blocks.
     */
    final synchronized @Nullable T finishInline(T task) {
        finish(task);
        T next = takeInline();
        if (next == null) {
            loop.schedule(this);
        }
        return next;
    }

    /** Ends the task of a leader that was deposed meanwhile. That may be a platform thread, so it runs no other task. */
    final synchronized void finishDeposed(T task) {
        finish(task);
        processInputAndOutput();
        startWaitingTasks();
    }

    /** Runs a task without the lock. If it throws, the connection is closed, and the task must still be finished. */
    final void run(T task) {
        try {
            loop.resetThread();
            task.run();
        } catch (Throwable e) {
            onFailure(e);
        }
    }

    /** Runs a task, and tells its policy how long it took. The weight is the number of tasks that it stands for. */
    final void runTimed(T task, int weight) {
        long start = System.nanoTime();
        run(task);
        task.policy.noteDuration(System.nanoTime() - start, weight);
    }

    private void offload(T task) {
        try {
            loop.offload(() -> runOffloaded(task));
        } catch (Throwable e) {
            remove(task);
            onFailure(e);
        }
    }

    /** Runs a task on a thread of its own, and then those that waited for it. */
    private void runOffloaded(T firstTask) {
        try {
            var slice = new TimeSlice();
            for (T task = firstTask; task != null; ) {
                runTimed(task, 1);
                task = finishOffloaded(task);
                if (task != null && slice.isSpent()) {
                    slice.giveWay();
                }
            }
        } catch (Throwable e) {
            onFailure(e);
        }
    }

    /** Ends a task that was offloaded, and returns the next one for the same thread, if there is one. */
    private synchronized @Nullable T finishOffloaded(T task) {
        finish(task);
        if (!hasRunningTasks()) {
            processInputAndOutput();
        } else if (!writeScheduled) {
            // The new thread queues behind the other tasks' threads, so it writes for all that finish before it runs.
            writeScheduled = true;
            loop.offload(this::writeFinishedOutput);
        }
        T next = takeNext();
        startWaitingTasks();
        return next;
    }

    private synchronized void writeFinishedOutput() {
        writeScheduled = false;
        try {
            processInputAndOutput();
            startWaitingTasks();
        } catch (Throwable e) {
            onFailure(e);
        }
    }

    private void finish(T task) {
        remove(task);
        task.onFinished();
        processInput();
    }

    /** Returns the next task that may run inline, and offloads those ahead of it that may not. */
    private @Nullable T takeInline() {
        for (T task = takeNext(); task != null; task = takeNext()) {
            if (task.policy.allowsInline() && inlineSincePoll < MOST_INLINE_PER_POLL && loop.canRunInline()) {
                inlineSincePoll++;
                return task;
            }
            offload(task);
        }
        return null;
    }

    /** Returns the next task that may start, which the caller must then run. */
    private @Nullable T takeNext() {
        T task = firstWaiting;
        if (task == null || (hasRunningTasks() && !allowsConcurrentTasks())) {
            return null;
        }
        firstWaiting = task.next;
        task.started = true;
        return task;
    }

    private boolean hasRunningTasks() {
        return first != null && first.started;
    }

    private void remove(T task) {
        if (task.previous == null) {
            first = task.next;
        } else {
            task.previous.next = task.next;
        }
        if (task.next == null) {
            last = task.previous;
        } else {
            task.next.previous = task.previous;
        }
        // A handler may keep its request for long, and that must not keep the other requests too.
        task.previous = null;
        task.next = null;
    }
}
