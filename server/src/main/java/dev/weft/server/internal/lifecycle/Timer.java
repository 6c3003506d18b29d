package dev.weft.server.internal.lifecycle;

import dev.weft.server.internal.Log;
import dev.weft.server.internal.scheduling.FailureMonitor;
import dev.weft.server.internal.scheduling.SelectorLoop;
import dev.weft.server.internal.scheduling.Ticker;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The work of a server's one supervising thread: it watches the loops' leaders, sweeps for deadlines, and carries out the stop.
 * It is a platform thread that runs no handler, so nothing holds it up. It also keeps the JVM alive.
 *
 * <p>A failure in the timer or in a loop is logged, and the work is tried again. If one of them has done nothing but fail for
 * the whole recovery timeout, the timer stops the server.
 */
final class Timer implements Runnable {
    private static final long PAUSE_AFTER_FAILURE_NANOS = 10_000_000;
    private static final long GRACE_AFTER_FAILURE_NANOS = 2_000_000_000;

    private enum Health {
        WORKING,
        /** Each tick since some moment has found a failure, in a loop or in the tick before it. */
        FAILING,
        /** The server is stopping, because it cannot recover. */
        BROKEN
    }

    private final List<SelectorLoop> loops;
    private final Ticker ticker;
    private final Sweeper sweeper;
    private final Shutdown shutdown;
    private final StopControl stop;
    private final FailureMonitor failures;
    private final ExitOnFailure exit;
    private final long recoveryNanos;

    /** What the last tick threw, if anything. */
    private @Nullable Throwable ownFailure;

    private boolean ownFailureLogged;
    private Health health = Health.WORKING;
    private long failingSince;

    Timer(
            List<SelectorLoop> loops,
            Ticker ticker,
            Sweeper sweeper,
            Shutdown shutdown,
            StopControl stop,
            FailureMonitor failures,
            Duration recoveryTimeout) {
        this.loops = loops;
        this.ticker = ticker;
        this.sweeper = sweeper;
        this.shutdown = shutdown;
        this.stop = stop;
        this.failures = failures;
        this.exit = new ExitOnFailure(stop);
        this.recoveryNanos = recoveryTimeout.toNanos();
        // The first use of a class needs memory. If that were the pause after a failure, a full heap would prevent the
        // stop.
        LockSupport.unpark(null);
    }

    @Override
    public void run() {
        try {
            while (!shutdown.isComplete() && !isStopAbandoned()) {
                try {
                    tick();
                    ownFailure = null;
                    ownFailureLogged = false;
                } catch (Throwable e) {
                    // The heap may be full, so nothing here allocates. The next tick logs the failure.
                    ownFailure = e;
                }
            }
            if (!shutdown.isComplete()) {
                shutdown.abandon();
            }
        } finally {
            stop.noteEnded();
            if (failures.fatal() != null) {
                exit.exitIfUnattended();
            }
        }
    }

    /** A stop that itself keeps failing is abandoned once nobody waits for it any more. */
    private boolean isStopAbandoned() {
        return ownFailure != null && stop.isRequested() && stop.overdue() > StopControl.LONGEST_OVERRUN_NANOS;
    }

    private void tick() {
        Thread.interrupted();
        if (ownFailure != null) {
            recoverFrom(ownFailure);
        }
        if (health != Health.BROKEN) {
            stopIfBroken();
        }
        boolean needsTick = stop.isRequested();
        for (int i = 0; i < loops.size(); i++) {
            needsTick |= loops.get(i).watch(System.nanoTime());
        }
        if (stop.isRequested()) {
            shutdown.advance(stop.overdue());
        }
        if (!shutdown.isComplete()) {
            ticker.pause(needsTick, sweeper.sweepIfDue());
        }
    }

    private void recoverFrom(Throwable failure) {
        LockSupport.parkNanos(PAUSE_AFTER_FAILURE_NANOS);
        if (!ownFailureLogged) {
            ownFailureLogged = true;
            failures.report("The timer failed, and tries again", failure);
        }
    }

    private void stopIfBroken() {
        Throwable failure = ownFailure;
        for (int i = 0; failure == null && i < loops.size(); i++) {
            failure = loops.get(i).failure();
        }
        if (failure == null) {
            health = Health.WORKING;
        } else if (health == Health.WORKING) {
            health = Health.FAILING;
            failingSince = System.nanoTime();
        } else if (System.nanoTime() - failingSince > recoveryNanos) {
            failures.giveUp(failure);
        }
        Throwable fatal = failures.fatal();
        if (fatal != null) {
            // This also shortens a stop that is under way, which might otherwise wait for ever for a broken loop.
            stop.request(GRACE_AFTER_FAILURE_NANOS);
            health = Health.BROKEN;
            Log.error("The server stops, because it cannot recover from a failure", fatal);
        }
    }
}
