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
    private static final Duration GRACE_AFTER_FAILURE = Duration.ofSeconds(2);

    /** A stop that itself keeps failing is abandoned this long after its grace. */
    private static final long LONGEST_OVERRUN_NANOS = 1_000_000_000;

    private final List<SelectorLoop> loops;
    private final Ticker ticker;
    private final Sweeper sweeper;
    private final Shutdown shutdown;
    private final StopControl stop;
    private final FailureMonitor failures;
    private final long recoveryNanos;

    /** What the last tick threw, if anything. */
    private @Nullable Throwable ownFailure;

    private boolean ownFailureLogged;
    private long lastHealthy = System.nanoTime();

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
        this.recoveryNanos = recoveryTimeout.toNanos();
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
                shutdown.cutOff();
            }
        } finally {
            stop.noteEnded();
            if (failures.fatal() != null) {
                ExitOnFailure.exitIfUnattended(stop);
            }
        }
    }

    private boolean isStopAbandoned() {
        return ownFailure != null && stop.isRequested() && stop.overdue() > LONGEST_OVERRUN_NANOS;
    }

    private void tick() {
        Thread.interrupted();
        if (ownFailure != null) {
            recoverFrom(ownFailure);
        }
        stopIfBroken();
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
            lastHealthy = System.nanoTime();
        } else if (System.nanoTime() - lastHealthy > recoveryNanos) {
            failures.giveUp(failure);
        }
        Throwable fatal = failures.fatal();
        if (fatal != null && !stop.isRequested()) {
            stop.request(GRACE_AFTER_FAILURE);
            Log.error("The server stops, because it cannot recover from a failure", fatal);
        }
    }
}
