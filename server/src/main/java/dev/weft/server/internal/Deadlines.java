package dev.weft.server.internal;

import dev.weft.protocol.BadMessageException;
import dev.weft.protocol.ServerConnection;
import dev.weft.protocol.ServerConnection.ReadOperation;
import dev.weft.protocol.Status;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/**
 * How long a connection has been waiting for its client, in each direction, and what follows from too long. Progress only
 * clears a mark, and the next sweep sets it again, so serving a request reads no clock and touches no queue. A timeout
 * therefore comes late by up to two sweeps, and never early.
 */
final class Deadlines {
    /** How long a closing connection discards input, so that the client can read the response before any reset. */
    private static final Duration LINGER = Duration.ofSeconds(5);

    /** How long a stop gives a new connection for its first request, which a client cannot retry as it would a later one. */
    private static final Duration LAST_CALL = Duration.ofMillis(250);

    private static final long UNMARKED = Long.MIN_VALUE;

    /** What input a connection waits for. A TLS handshake is part of the wait for the first request. */
    private enum Wait {
        NOTHING,
        FIRST_REQUEST,
        NEXT_REQUEST,
        HEAD,
        BODY,
        CLIENT_CLOSE
    }

    private Wait wait = Wait.NOTHING;
    private long readSince = UNMARKED;
    private long writeSince = UNMARKED;
    private boolean triedLast;
    private boolean hadRequest;
    private boolean upgraded;
    private boolean stopping;

    void noteRequest() {
        hadRequest = true;
        noteReadProgress();
    }

    /** Notes that the server stops, and returns whether the connection is to wait a moment for its first request. */
    boolean deferStop() {
        stopping = true;
        return !hadRequest;
    }

    boolean isStopping() {
        return stopping;
    }

    void noteUpgrade() {
        upgraded = true;
    }

    void noteReadProgress() {
        readSince = UNMARKED;
    }

    void noteWriteProgress() {
        writeSince = UNMARKED;
    }

    /** Runs at each sweep, and returns whether the link now needs a pump. */
    boolean enforce(Link link, long now, Settings settings) {
        boolean changed = link.isSocketFull() && enforceWrite(link, now, settings);
        link.machine().checkStalls(now, settings.stallTimeout());
        // The check may have ended a stream.
        changed |= link.isMultiplexed();
        return enforceRead(link, now, settings) || changed;
    }

    /** A socket is not selected until much of its buffer is free, so only trying a write shows a slow client's progress. */
    private boolean enforceWrite(Link link, long now, Settings settings) {
        if (writeSince == UNMARKED) {
            writeSince = now;
            triedLast = false;
        } else if (!hasPassed(settings.stallTimeout(), writeSince, now)) {
            return false;
        } else if (triedLast) {
            link.close(true);
        } else {
            triedLast = true;
        }
        link.onWritable();
        return true;
    }

    private boolean enforceRead(Link link, long now, Settings settings) {
        Wait current = currentWait(link);
        if (current != wait || readSince == UNMARKED) {
            readSince = now;
        }
        wait = current;
        Duration limit = switch (current) {
            case NOTHING, NEXT_REQUEST -> stopping ? LAST_CALL : settings.idleTimeout();
            case FIRST_REQUEST -> stopping ? LAST_CALL : settings.headTimeout();
            case HEAD -> settings.headTimeout();
            case BODY -> settings.stallTimeout();
            case CLIENT_CLOSE -> LINGER;
        };
        if (current == Wait.NOTHING || !hasPassed(limit, readSince, now)) {
            return false;
        }
        switch (current) {
            case HEAD -> link.machine().fail(timeout("The head did not arrive within ", limit, "headTimeout"));
            case BODY -> link.machine().fail(timeout("The body stalled for ", limit, "stallTimeout"));
            case CLIENT_CLOSE -> link.close(false);
            // Nothing was asked, so there is nothing to answer: a client could take a 408 for its next response.
            default -> link.machine().closeGracefully();
        }
        return true;
    }

    private Wait currentWait(Link link) {
        ServerConnection machine = link.machine();
        if (link.isLingering()) {
            return Wait.CLIENT_CLOSE;
        }
        if (upgraded || machine.nextRead() != ReadOperation.READ) {
            return Wait.NOTHING;
        }
        if (machine.isReadingHead()) {
            return Wait.HEAD;
        }
        if (machine.isReadingBody()) {
            return Wait.BODY;
        }
        if (!machine.isIdle() || link.isSocketFull()) {
            return Wait.NOTHING;
        }
        return hadRequest || link.isMultiplexed() ? Wait.NEXT_REQUEST : Wait.FIRST_REQUEST;
    }

    private static BadMessageException timeout(String what, Duration limit, String option) {
        String time = limit.toMillisPart() == 0 ? limit.toSeconds() + " s" : limit.toMillis() + " ms";
        return new BadMessageException(Status.REQUEST_TIMEOUT, what + time + " (" + option + ").");
    }

    private static boolean hasPassed(Duration timeout, long since, long now) {
        return now - since >= TimeUnit.NANOSECONDS.convert(timeout);
    }
}
