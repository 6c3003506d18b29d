package dev.weft.server.internal.scheduling;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.SocketTimeoutException;
import java.nio.channels.ClosedChannelException;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Lets one thread at a time wait for a callback. */
public final class Signal {
    private final WaitListener listener;
    private final TimeSlice slice;
    private volatile boolean raised;
    private volatile boolean closed;
    private volatile @Nullable Thread waiter;

    public Signal(WaitListener listener, TimeSlice slice) {
        this.listener = listener;
        this.slice = slice;
    }

    public void raise() {
        raised = true;
        wake();
    }

    /** Says that no callback may come any more. A wait that is not ended by one then throws. */
    public void close() {
        closed = true;
        wake();
    }

    public boolean isRaised() {
        return raised;
    }

    /**
     * Waits until the signal is raised, and lowers it. The caller must not hold the connection's lock.
     *
     * @param nanos how long to wait at most, or 0 for no limit
     * @throws ClosedChannelException if the signal is closed and not raised
     */
    public void await(long nanos) throws IOException {
        if (raised) {
            giveWayIfDue();
        } else {
            listener.beforeWait();
            park(nanos);
            slice.restart();
        }
        raised = false;
    }

    /** Lets other threads run now and then. This is for a thread whose client keeps up with it, so that it never waits. */
    public void giveWayIfDue() {
        if (slice.isSpent()) {
            listener.beforeWait();
            slice.giveWay();
        }
    }

    private void wake() {
        Thread thread = waiter;
        if (thread != null) {
            listener.beforeWake();
            LockSupport.unpark(thread);
        }
    }

    private void park(long nanos) throws IOException {
        long start = nanos == 0 ? 0 : System.nanoTime();
        waiter = Thread.currentThread();
        try {
            while (!raised) {
                if (closed && !raised) {
                    throw new ClosedChannelException();
                }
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
