package dev.weft.server.internal.scheduling;

import java.util.concurrent.locks.LockSupport;

/**
 * Makes a virtual thread that never has to wait give way now and then. The JDK does not preempt virtual threads, so a
 * saturated loop or a fast download would otherwise keep its carrier from every other thread.
 */
public final class TimeSlice {
    private static final long LENGTH_NANOS = 2_000_000;

    private long start = System.nanoTime();

    public TimeSlice() {}

    /** Notes that the thread has just waited. */
    void restart() {
        start = System.nanoTime();
    }

    boolean isSpent() {
        return System.nanoTime() - start >= LENGTH_NANOS;
    }

    /** Lets the threads that this one has started run. If the slice is spent, it lets all others run too. */
    @SuppressWarnings("ThreadPriorityCheck") // Only speed depends on what runs during the yield.
    void yieldCarrier() {
        if (isSpent()) {
            giveWay();
        } else {
            Thread.yield();
        }
    }

    /** Lets every other virtual thread run, and begins a new slice. */
    void giveWay() {
        // Thread.yield is not enough. A carrier empties one of the scheduler's queues before it looks at the next,
        // and a thread that yields goes back to the same queue. So threads that timers and pollers wake would starve.
        if (Thread.currentThread().isVirtual()) {
            LockSupport.parkNanos(1);
        }
        restart();
    }
}
