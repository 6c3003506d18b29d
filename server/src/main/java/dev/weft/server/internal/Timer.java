package dev.weft.server.internal;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * A platform thread, which no handler can hold up. It watches the loops' turns every 4 ms while
 * there are any, and sweeps the connections for deadlines a few times a second. It also keeps the JVM alive.
 */
final class Timer implements Runnable {
    /** Each tick interrupts a core. At one a millisecond, that was 3 to 5% of a saturated server's time. */
    static final long TICK_NANOS = 4_000_000;

    private static final long LONGEST_SWEEP_NANOS = 200_000_000;

    /** With many connections, sweeps are spaced to take a hundredth of a core, but to come at least once a second. */
    private static final int REST_PER_SWEEP = 100;

    private static final int SWEEPS_BEFORE_LOG = 3;

    private final Transport transport;
    private final Thread thread;
    private final long sweepNanos;
    private volatile boolean dozing;

    Timer(Transport transport, Settings settings) {
        this.transport = transport;
        this.thread = Thread.ofPlatform().name("weft-timer").daemon(false).unstarted(this);
        Duration shortest =
                Collections.min(List.of(settings.headTimeout(), settings.stallTimeout(), settings.idleTimeout()));
        // Duration.dividedBy would load BigDecimal, which is a tenth of a server's start-up.
        this.sweepNanos = Math.clamp(TimeUnit.NANOSECONDS.convert(shortest) / 8, TICK_NANOS, LONGEST_SWEEP_NANOS);
    }

    Thread thread() {
        return thread;
    }

    /** Makes sure of ticks. A loop calls this after it has begun a turn. */
    void watchTurns() {
        if (dozing) {
            dozing = false;
            LockSupport.unpark(thread);
        }
    }

    @Override
    public void run() {
        long nextSweep = System.nanoTime() + sweepNanos;
        int sweeps = 0;
        while (!transport.hasStopped()) {
            try {
                long now = System.nanoTime();
                if (now - nextSweep >= 0) {
                    transport.sweep();
                    nextSweep =
                            now + Math.clamp(REST_PER_SWEEP * (System.nanoTime() - now), sweepNanos, 5 * sweepNanos);
                    if (sweeps < SWEEPS_BEFORE_LOG && ++sweeps == SWEEPS_BEFORE_LOG) {
                        Workers.THREADS.newThread(Log::prepare).start();
                    }
                }
                boolean active = transport.advanceStop(now);
                for (Loop loop : transport.loops()) {
                    active |= loop.watch(System.nanoTime());
                }
                if (active) {
                    LockSupport.parkNanos(TICK_NANOS);
                } else {
                    doze(nextSweep - now);
                }
            } catch (RuntimeException | Error e) {
                Log.error("The timer failed, and goes on", e);
                LockSupport.parkNanos(sweepNanos);
            }
            Thread.interrupted();
        }
    }

    private void doze(long nanos) {
        // A loop begins its turn and then reads the flag; this sets the flag and then reads the turns. One of the two
        // is bound to see the other.
        dozing = true;
        if (!transport.hasTurn()) {
            LockSupport.parkNanos(nanos);
        }
        dozing = false;
    }
}
