package dev.weft.server.internal;

import java.io.InterruptedIOException;
import java.net.SocketTimeoutException;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Turns a callback into a wait, for one thread at a time. */
final class Signal {
    private final Loop loop;
    private final TimeSlice slice;
    private volatile boolean raised;
    private volatile @Nullable Thread waiter;

    Signal(Loop loop, TimeSlice slice) {
        this.loop = loop;
        this.slice = slice;
    }

    void raise() {
        raised = true;
        Thread thread = waiter;
        if (thread != null) {
            loop.noteHandOff();
            LockSupport.unpark(thread);
        }
    }

    boolean isRaised() {
        return raised;
    }

    /**
     * Waits until the signal is raised, and lowers it. The caller must not hold the connection's lock.
     *
     * @param nanos how long to wait at most, or 0 for no limit
     */
    void await(long nanos) throws InterruptedIOException {
        if (raised) {
            giveWayIfDue();
        } else {
            loop.stepAside();
            park(nanos);
            slice.restart();
        }
        raised = false;
    }

    /** For a thread whose client keeps up with it, so that it never waits. */
    void giveWayIfDue() {
        if (slice.isSpent()) {
            loop.stepAside();
            slice.giveWay();
        }
    }

    private void park(long nanos) throws InterruptedIOException {
        long start = nanos == 0 ? 0 : System.nanoTime();
        waiter = Thread.currentThread();
        try {
            while (!raised) {
                if (Thread.currentThread().isInterrupted()) {
                    throw new InterruptedIOException("interrupted while waiting for the client");
                }
                if (nanos == 0) {
                    LockSupport.park(this);
                } else if (System.nanoTime() - start < nanos) {
                    LockSupport.parkNanos(this, nanos - (System.nanoTime() - start));
                } else {
                    throw new SocketTimeoutException("the client sent nothing in time");
                }
            }
        } finally {
            waiter = null;
        }
    }
}
