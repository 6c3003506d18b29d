package dev.weft.server.internal.lifecycle;

import java.util.concurrent.TimeUnit;

/** Where other threads ask the timer for a stop, and wait for its end. This object's monitor guards its fields. */
final class StopControl {
    /** A stop counts as over this long after its grace, even if the timer is stuck. */
    static final long LONGEST_OVERRUN_NANOS = 1_000_000_000;

    private static final long LONGEST_GRACE_NANOS = Long.MAX_VALUE / 4;

    private volatile boolean requested;
    private volatile long deadline;
    private boolean ended;

    /** Whether any thread has waited for the end. The program then learns of a failure by itself. */
    private boolean awaited;

    /** Of several requests, the one whose grace ends first counts. This needs no memory, and loads no class. */
    synchronized void request(long graceNanos) {
        long end = System.nanoTime() + Math.min(graceNanos, LONGEST_GRACE_NANOS);
        if (!requested || end - deadline < 0) {
            deadline = end;
        }
        requested = true;
        notifyAll();
    }

    boolean isRequested() {
        return requested;
    }

    /** Returns how many nanoseconds ago the grace ran out, or a negative number if it has not. */
    long overdue() {
        return System.nanoTime() - deadline;
    }

    synchronized void noteEnded() {
        ended = true;
        notifyAll();
    }

    synchronized void awaitEnd() throws InterruptedException {
        awaited = true;
        while (!ended && !requested) {
            wait();
        }
        while (!ended && overdue() < LONGEST_OVERRUN_NANOS) {
            TimeUnit.NANOSECONDS.timedWait(this, LONGEST_OVERRUN_NANOS - overdue());
        }
    }

    synchronized boolean wasAwaited() {
        return awaited;
    }
}
