package dev.weft.server.internal;

import java.time.Duration;
import java.util.concurrent.TimeUnit;

/**
 * How long a connection has been waiting for its client, in each direction. Progress only clears a mark, and the next
 * sweep sets it again, so serving a request reads no clock and touches no queue. A timeout therefore comes late by up
 * to two sweeps, and never early.
 */
final class Deadlines {
    /** How long a closing connection discards input, so that the client can read the response before any reset. */
    private static final Duration LINGER = Duration.ofSeconds(5);

    private static final long UNMARKED = Long.MIN_VALUE;

    /** What input a connection waits for. */
    enum Wait {
        NOTHING,
        FIRST_REQUEST,
        NEXT_REQUEST,
        HEAD,
        BODY,
        CLIENT_CLOSE
    }

    /** What to do about output that the socket has no room for. */
    enum Stall {
        WAIT,
        /** A socket is not selected until much of its buffer is free, so only a write shows a slow client's progress. */
        TRY_WRITING,
        GIVE_UP
    }

    private Wait wait = Wait.NOTHING;
    private long readSince = UNMARKED;
    private long writeSince = UNMARKED;
    private boolean triedLast;

    void noteReadProgress() {
        readSince = UNMARKED;
    }

    void noteWriteProgress() {
        writeSince = UNMARKED;
    }

    boolean isOverdue(Wait current, long now, Settings settings) {
        if (current != wait || readSince == UNMARKED) {
            wait = current;
            readSince = now;
        }
        return switch (current) {
            case NOTHING -> false;
            case FIRST_REQUEST, HEAD -> hasPassed(settings.headTimeout(), readSince, now);
            case NEXT_REQUEST -> hasPassed(settings.idleTimeout(), readSince, now);
            case BODY -> hasPassed(settings.stallTimeout(), readSince, now);
            case CLIENT_CLOSE -> hasPassed(LINGER, readSince, now);
        };
    }

    Stall checkStall(long now, Settings settings) {
        if (writeSince == UNMARKED) {
            writeSince = now;
            triedLast = false;
            return Stall.TRY_WRITING;
        }
        if (!hasPassed(settings.stallTimeout(), writeSince, now)) {
            return Stall.WAIT;
        }
        Stall verdict = triedLast ? Stall.GIVE_UP : Stall.TRY_WRITING;
        triedLast = true;
        return verdict;
    }

    /** Words a timeout for a message. */
    static String describe(Duration timeout) {
        return timeout.toMillisPart() == 0 ? timeout.toSeconds() + " s" : timeout.toMillis() + " ms";
    }

    private static boolean hasPassed(Duration timeout, long since, long now) {
        return now - since >= TimeUnit.NANOSECONDS.convert(timeout);
    }
}
