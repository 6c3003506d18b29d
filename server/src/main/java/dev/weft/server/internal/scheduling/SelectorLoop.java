package dev.weft.server.internal.scheduling;

import dev.weft.server.internal.io.Poller;
import dev.weft.server.internal.scheduling.Leadership.State;
import dev.weft.server.internal.scheduling.Leadership.Term;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * A poller, and the threads that take turns to lead it. The leader reads the sockets that are ready, runs or offloads their
 * tasks, and writes their output.
 *
 * <p>The leader is normally a platform thread, which the kernel wakes directly. While the loop is busy offloading tasks, that
 * thread <i>lends</i> the lead to a virtual thread and stands by. A virtual leader shares its carrier with the threads that it
 * starts, so the kernel has nobody to wake. It never waits while it leads: it leaves the lead vacant first. So if tasks that
 * compute keep it from its carrier, the platform thread can take the lead back.
 *
 * <p>If an inline task blocks, the timer {@linkplain #watch deposes} the leader and calls for a replacement. The deposed thread
 * finishes that one task, and ends.
 */
public final class SelectorLoop {
    /**
     * This many sockets are read, then their tasks are run, and then their output is written. Code that runs between two
     * system calls would find the processor's caches cold.
     */
    private static final int GROUP = 32;

    /** One inline task in this many is timed, because reading the clock twice costs as much as parsing a request line. */
    private static final int TIMING_INTERVAL = 7;

    /** The lead is lent when two batches hand work to other threads within this time. */
    private static final long BUSY_NANOS = 200_000;

    /** How often a platform thread that has lent the lead checks whether it is vacant. */
    private static final long STANDBY_NANOS = 20_000_000;

    private static final long PAUSE_AFTER_FAILURE_NANOS = 10_000_000;

    private final Poller poller;
    private final ServerThreads threads;
    private final Ticker ticker;
    private final FailureMonitor failures;
    private final Leadership<Task<?>> leadership = new Leadership<>();

    // Only the leader touches these. The queue never holds more than a group and one, so adding to it needs no memory.
    private final ArrayDeque<TaskQueue<?>> scheduled = new ArrayDeque<>(2 * GROUP);
    private int untilTimedTask;
    private boolean handedOff;

    /** The platform thread that has lent the lead. Only a leader writes this. */
    private volatile @Nullable Thread standby;

    /** What has kept the loop from working, if no batch has succeeded since. */
    private volatile @Nullable Throwable failure;

    private volatile boolean closed;

    // What the leader was running at the last tick, and since when. Only the timer touches these.
    private @Nullable Task<?> watched;
    private long watchedSince;

    public SelectorLoop(Poller poller, ServerThreads threads, Ticker ticker, FailureMonitor failures) {
        this.poller = poller;
        this.threads = threads;
        this.ticker = ticker;
        this.failures = failures;
    }

    public void start() {
        threads.startPlatform(this::leadOnPlatformThread);
    }

    /** Ends the loop's threads, each as soon as it has finished the task that it runs. */
    public void close() {
        closed = true;
        LockSupport.unpark(standby);
        poller.close();
    }

    /**
     * Replaces a leader that is missing, or whose task is parked or has lasted a whole tick. The timer calls this.
     *
     * @return whether the loop needs to be watched at the next tick too
     */
    public boolean watch(long now) {
        Term<Task<?>> term = leadership.current();
        Task<?> task = term.runningTask();
        if (task != watched) {
            watched = task;
            watchedSince = now;
        }
        if (task != null
                && (now - watchedSince >= Ticker.TICK_NANOS || isParked(term.leader()))
                && term.depose() == task) {
            task.policy.noteBlocked();
        }
        if (term.state() == State.ENDED) {
            callPlatformThread();
        }
        if (failure != null) {
            // A leader that waits in the poller must finish a batch to show that the failure is over.
            poller.wakeUp();
            return true;
        }
        return task != null;
    }

    /** Returns what keeps the loop from working, or null if it works. */
    public @Nullable Throwable failure() {
        return failure;
    }

    // The methods of the next group are for this loop's task queues.

    /** Has the leader, who calls this, come back to the queue before it polls again. */
    void schedule(TaskQueue<?> queue) {
        scheduled.addLast(queue);
    }

    /** Whether the calling thread is the leader and runs a task of that queue, and so will come to its other tasks. */
    boolean isRunningTaskOf(TaskQueue<?> queue) {
        Term<Task<?>> term = leadership.current();
        Task<?> task = term.runningTask();
        return task != null && task.queue == queue && term.isMine();
    }

    /** Whether the leader, who calls this, could be replaced if its next task blocked. */
    boolean canRunInline() {
        return Thread.currentThread().isVirtual() || threads.hasSparePlatformThread();
    }

    void offload(Runnable work) {
        noteHandOff();
        threads.execute(work);
    }

    /** Notes that the calling thread, if it is the leader, has given work to a virtual thread. */
    void noteHandOff() {
        if (leadership.current().isMine()) {
            handedOff = true;
        }
    }

    /** Passes the lead on if the calling thread has it. A task must do so before it waits for the loop's own work. */
    void giveUpLead() {
        Term<Task<?>> term = leadership.current();
        Task<?> task = term.isMine() ? term.depose() : null;
        if (task != null) {
            task.policy.noteWait();
            callPlatformThread();
        }
    }

    void resetThread() {
        threads.resetCurrentThread();
    }

    void reportFailure(Throwable cause) {
        failures.report("A connection failed", cause);
    }

    private void leadOnPlatformThread() {
        for (Term<Task<?>> term = claim(); term != null; term = standBy()) {
            try {
                standby = null;
                if (!serveUntilBusy(term)) {
                    return;
                }
                standby = Thread.currentThread();
            } finally {
                term.resign();
            }
            try {
                threads.execute(this::leadOnVirtualThread);
            } catch (Throwable e) {
                noteFailure(e);
            }
        }
    }

    /** Serves batches until the lead is worth lending. Returns false if the term has ended or the loop has closed. */
    private boolean serveUntilBusy(Term<Task<?>> term) {
        long lastHandOff = System.nanoTime() - BUSY_NANOS;
        while (serveBatch(term, failure == null)) {
            if (handedOff) {
                long now = System.nanoTime();
                if (now - lastHandOff < BUSY_NANOS) {
                    return true;
                }
                lastHandOff = now;
            }
        }
        return false;
    }

    /** Waits for the lead to become vacant, and claims it. Returns null if this thread is no longer needed. */
    private @Nullable Term<Task<?>> standBy() {
        Term<Task<?>> term = null;
        while (term == null && standby == Thread.currentThread() && !closed) {
            threads.resetCurrentThread();
            LockSupport.parkNanos(STANDBY_NANOS);
            term = claim();
        }
        return term;
    }

    /** A new term needs memory. If there is none, the lead stays vacant, and the timer has to know that. */
    private @Nullable Term<Task<?>> claim() {
        try {
            return leadership.claim();
        } catch (Throwable e) {
            noteFailure(e);
            return null;
        }
    }

    private void leadOnVirtualThread() {
        var slice = new TimeSlice();
        boolean busy = true;
        for (Term<Task<?>> term = claim(); term != null; term = claim()) {
            boolean wasBusy = busy;
            try {
                do {
                    if (!serveBatch(term, false)) {
                        return;
                    }
                    busy = handedOff;
                    wasBusy |= busy;
                } while (busy && failure == null && !slice.isSpent());
            } finally {
                term.resign();
            }
            // A thread that starts late may find that nobody stands by any more, to take the lead back while it yields.
            if (!wasBusy || failure != null || standby == null) {
                callPlatformThread();
                return;
            }
            // The tasks that were offloaded run now, and their clients may have sent more when they are done.
            slice.yieldCarrier();
        }
    }

    /** Polls once, and serves all that is ready. Returns false if the term has ended or the loop has closed. */
    private boolean serveBatch(Term<Task<?>> term, boolean mayWait) {
        try {
            Task<?> inherited = term.takeInheritedTask();
            if (inherited != null && inherited.queue != null) {
                // Earlier output may be waiting there to share a write, and other tasks may be waiting to start.
                schedule(inherited.queue);
            }
            handedOff = false;
            if (scheduled.isEmpty() && !poller.hasReady()) {
                poll(mayWait);
            }
            while (!scheduled.isEmpty() || poller.hasReady()) {
                if (scheduled.isEmpty()) {
                    poller.dispatch(GROUP);
                } else if (!serve(scheduled.removeFirst(), term)) {
                    return false;
                }
            }
            if (failure != null) {
                failure = null;
            }
        } catch (Throwable e) {
            noteFailure(e);
            // A virtual thread that parks while the heap is full may never wake. It gives the lead back instead.
            if (!Thread.currentThread().isVirtual()) {
                LockSupport.parkNanos(PAUSE_AFTER_FAILURE_NANOS);
            }
        }
        return term.state() == State.LEADING && !closed;
    }

    private void poll(boolean mayWait) throws IOException {
        // An interrupt that a task left behind would make every poll return at once.
        threads.resetCurrentThread();
        if (mayWait) {
            poller.poll();
        } else {
            poller.pollNow();
        }
    }

    /** Runs a queue's inline tasks, and returns whether this thread still leads. */
    private <T extends Task<T>> boolean serve(TaskQueue<T> queue, Term<Task<?>> term) {
        try {
            for (T task = queue.firstInlineTask(); task != null; task = queue.finishInline(task)) {
                if (!runInline(queue, task, term)) {
                    queue.finishDeposed(task);
                    return false;
                }
            }
        } catch (Throwable e) {
            queue.onFailure(e);
        }
        return term.state() == State.LEADING;
    }

    /** Runs one task, and returns whether this thread still leads. */
    private <T extends Task<T>> boolean runInline(TaskQueue<T> queue, T task, Term<Task<?>> term) {
        boolean timed = untilTimedTask == 0;
        untilTimedTask = timed ? TIMING_INTERVAL - 1 : untilTimedTask - 1;
        term.beginTask(task);
        boolean stillLeads;
        try {
            ticker.requestTicks();
            if (timed) {
                queue.runTimed(task, TIMING_INTERVAL);
            } else {
                queue.run(task);
            }
        } finally {
            stillLeads = term.endTask();
        }
        return stillLeads;
    }

    /** Has a platform thread try to claim the lead. If that fails, the timer finds the lead vacant and tries again. */
    private void callPlatformThread() {
        Thread thread = standby;
        try {
            if (thread != null && thread.isAlive()) {
                LockSupport.unpark(thread);
            } else if (!closed) {
                start();
            }
        } catch (Throwable e) {
            noteFailure(e);
        }
    }

    /** Has the timer watch the loop until it works again. Of the failures that come in a row, only the first is logged. */
    private void noteFailure(Throwable cause) {
        boolean first = failure == null;
        failure = cause;
        ticker.requestTicks();
        if (first) {
            failures.report("A selector loop failed, and tries again", cause);
        }
    }

    private static boolean isParked(Thread thread) {
        return thread.getState() != Thread.State.RUNNABLE;
    }
}
