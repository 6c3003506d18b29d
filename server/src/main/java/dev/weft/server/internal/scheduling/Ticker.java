package dev.weft.server.internal.scheduling;

import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Paces the timer. It wakes at every tick while loops run tasks inline, and sleeps for longer when they do not. */
public final class Ticker {
    /** Each tick interrupts a core. One for each millisecond would take 3 to 5% of a saturated server's time. */
    public static final long TICK_NANOS = 4_000_000;

    private enum State {
        /** The timer is awake or will be at the next tick, and no task has begun since it last woke. */
        TICKING,
        /** A task has begun since the timer last woke. */
        REQUESTED,
        SLEEPING
    }

    private final AtomicReference<State> state = new AtomicReference<>(State.TICKING);
    private volatile @Nullable Thread timer;

    /** Whether tasks began before the timer last woke. Then more are likely, and waking it for each would cost more than a tick. */
    private boolean recentlyRequested;

    /**
     * Waits for the next tick if one is needed, and otherwise for the given time or until one is. Only the timer calls this,
     * each time after it has watched the loops.
     */
    public void pause(boolean needsTick, long longestNanos) {
        timer = Thread.currentThread();
        boolean sleeps = !needsTick && !recentlyRequested && state.compareAndSet(State.TICKING, State.SLEEPING);
        LockSupport.parkNanos(sleeps ? longestNanos : TICK_NANOS);
        recentlyRequested = state.getAndSet(State.TICKING) == State.REQUESTED;
    }

    /** Makes sure that the timer looks at the loops within a tick. Call this after the change that it is to see. */
    public void requestTicks() {
        if (state.get() != State.REQUESTED && state.getAndSet(State.REQUESTED) == State.SLEEPING) {
            LockSupport.unpark(timer);
        }
    }
}
