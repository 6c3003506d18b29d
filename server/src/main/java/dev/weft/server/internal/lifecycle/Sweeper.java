package dev.weft.server.internal.lifecycle;

import dev.weft.server.internal.Log;
import dev.weft.server.internal.exchange.CallEvents;
import dev.weft.server.internal.scheduling.Ticker;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.LongSupplier;

/** Checks the deadlines of all connections a few times a second, and retries what has had to wait. Only the timer uses it. */
final class Sweeper {
    private static final long LONGEST_INTERVAL_NANOS = 200_000_000;
    private static final int SWEEPS_PER_TIMEOUT = 8;

    /** With many connections, sweeps are spaced so as to take a hundredth of a core, but at most five times as far apart. */
    private static final int PAUSE_PER_SWEEP = 100;

    private static final int MOST_SPACING = 5;

    /** The logger is prepared after this many sweeps, when the start-up is over. It needs free descriptors. */
    private static final int SWEEPS_BEFORE_LOGGER = 3;

    private final List<Acceptor> acceptors;
    private final ConnectionRegistry connections;
    private final LongSupplier clock;
    private final Executor threads;
    private final CallEvents events;
    private final VirtualThreadCheck virtualThreads;
    private final long interval;
    private long nextSweep;
    private long sweeps;
    private boolean loggerPrepared;

    Sweeper(
            List<Acceptor> acceptors,
            ConnectionRegistry connections,
            LongSupplier clock,
            Duration shortestTimeout,
            Executor threads,
            CallEvents events,
            VirtualThreadCheck virtualThreads) {
        this.acceptors = acceptors;
        this.connections = connections;
        this.clock = clock;
        this.threads = threads;
        this.events = events;
        this.virtualThreads = virtualThreads;
        this.interval =
                Math.clamp(shortestTimeout.toNanos() / SWEEPS_PER_TIMEOUT, Ticker.TICK_NANOS, LONGEST_INTERVAL_NANOS);
        this.nextSweep = System.nanoTime() + interval;
    }

    /** Sweeps if it is time to. Returns the nanoseconds until the next sweep. */
    long sweepIfDue() {
        long start = System.nanoTime();
        if (start - nextSweep >= 0) {
            long now = clock.getAsLong();
            acceptors.forEach(Acceptor::recover);
            connections.forEach(connection -> connection.checkDeadlines(now));
            events.retryActions();
            virtualThreads.advance(start);
            long took = System.nanoTime() - start;
            nextSweep = start + Math.clamp(PAUSE_PER_SWEEP * took, interval, MOST_SPACING * interval);
            prepareLoggerIfDue();
        }
        return nextSweep - start;
    }

    private void prepareLoggerIfDue() {
        if (!loggerPrepared
                && ++sweeps >= SWEEPS_BEFORE_LOGGER
                && acceptors.stream().noneMatch(Acceptor::isFailing)) {
            loggerPrepared = true;
            threads.execute(Log::prepare);
        }
    }
}
