package dev.weft.server.internal.connection;

import dev.weft.protocol.BadMessageException;
import dev.weft.protocol.Status;
import java.time.Duration;

/**
 * Measures how long a connection has been waiting for its client, in each direction, and acts when that is too long.
 *
 * <p>Progress only clears a mark, and the timer's next sweep sets it again. So serving a request reads no clock and touches no
 * queue. The price is that a timeout comes late by up to two sweeps. It never comes early.
 *
 * <p>The server may itself be late, as after a long pause of the process. So before a timeout counts, the socket is tried once
 * more.
 */
final class Deadlines {
    /** How long a closing connection discards input, so that the client can read the response before any reset. */
    private static final Duration LINGER = Duration.ofSeconds(5);

    /**
     * The same after a large response, much of which may still be in the kernel's buffers. If the stall timeout is longer,
     * that is used instead.
     */
    private static final Duration LONG_LINGER = Duration.ofSeconds(60);

    private static final int LARGE_RESPONSE = 64 * 1024;

    /** How long a stop gives a new connection for its first request, which a client cannot retry as it would a later one. */
    private static final Duration FIRST_REQUEST_AT_STOP = Duration.ofMillis(250);

    /** This many reads take in the largest head of the default limits. */
    private static final int LAST_READS = 5;

    private static final long UNMARKED = Long.MIN_VALUE;

    private final Timeouts timeouts;
    private InputWait wait = InputWait.NOTHING;
    private long readSince = UNMARKED;
    private long writeSince = UNMARKED;

    /** The bytes written since the latest request arrived, counted only as far as a large response. */
    private int responseBytes;

    private boolean hadRequest;
    private boolean upgraded;
    private boolean stopping;
    private boolean lastWriteTried;

    Deadlines(Timeouts timeouts) {
        this.timeouts = timeouts;
    }

    boolean hasHadRequest() {
        return hadRequest;
    }

    boolean isStopping() {
        return stopping;
    }

    boolean hasSentLargeResponse() {
        return responseBytes == LARGE_RESPONSE;
    }

    void noteRequest() {
        hadRequest = true;
        responseBytes = 0;
        noteReadProgress();
    }

    void noteStop() {
        stopping = true;
    }

    void noteUpgrade() {
        upgraded = true;
    }

    void noteReadProgress() {
        readSince = UNMARKED;
    }

    void noteWritten(long count) {
        writeSince = UNMARKED;
        responseBytes = (int) Math.min(responseBytes + count, LARGE_RESPONSE);
    }

    /** Runs at each sweep. Returns whether it may have changed the machine, which must then be fed and written. */
    boolean enforce(ProtocolDriver driver, long now) {
        boolean changed = driver.isSocketFull() && enforceWrite(driver, now);
        if (driver.isMultiplexed()) {
            // A stream's data may lie in the socket behind that of others, so no stream is judged until all is read.
            boolean behind = !driver.isIdle() && driver.readSocket();
            driver.feedMachine();
            if (!behind) {
                driver.checkStreams(now, timeouts.stall());
            }
            changed = true;
        }
        return enforceRead(driver, now) || changed;
    }

    /** A socket is not selected until much of its buffer is free, so only trying a write shows a slow client's progress. */
    private boolean enforceWrite(ProtocolDriver driver, long now) {
        if (writeSince == UNMARKED) {
            writeSince = now;
            lastWriteTried = false;
        } else if (now - writeSince < timeouts.stall().toNanos()) {
            return false;
        } else if (lastWriteTried) {
            driver.close(true);
        } else {
            lastWriteTried = true;
        }
        driver.onWritable();
        return true;
    }

    private boolean enforceRead(ProtocolDriver driver, long now) {
        markWait(driver, now);
        if (!isReadOverdue(driver, now)) {
            return false;
        }
        for (int i = 0; i < LAST_READS; i++) {
            driver.readSocket();
            driver.feedMachine();
        }
        markWait(driver, now);
        if (isReadOverdue(driver, now)) {
            switch (wait) {
                case REST_OF_HEAD ->
                    driver.fail(timeout("The head did not arrive within ", timeouts.head(), "headTimeout"));
                case BODY -> driver.fail(timeout("The body stalled for ", timeouts.stall(), "stallTimeout"));
                case CLOSE -> driver.close(false);
                // Nothing was asked, so there is nothing to answer. A client could take a 408 for its next response.
                case REQUEST, NOTHING -> driver.closeGracefully();
            }
        }
        return true;
    }

    /** Starts the clock if the connection has made progress, or waits for something else than at the last sweep. */
    private void markWait(ProtocolDriver driver, long now) {
        InputWait current = driver.inputWait();
        if (upgraded && current != InputWait.CLOSE) {
            current = InputWait.NOTHING;
        }
        if (current != wait || readSince == UNMARKED) {
            readSince = now;
        }
        wait = current;
    }

    private boolean isReadOverdue(ProtocolDriver driver, long now) {
        Duration limit = switch (wait) {
            case NOTHING -> Timeouts.NEVER;
            case REQUEST -> requestLimit(hadRequest || driver.isMultiplexed());
            case REST_OF_HEAD -> timeouts.head();
            case BODY -> timeouts.stall();
            case CLOSE -> lingerLimit();
        };
        return now - readSince >= limit.toNanos();
    }

    private Duration lingerLimit() {
        if (stopping || !hasSentLargeResponse()) {
            return LINGER;
        }
        return timeouts.stall().compareTo(LONG_LINGER) > 0 ? timeouts.stall() : LONG_LINGER;
    }

    private Duration requestLimit(boolean established) {
        if (stopping) {
            return FIRST_REQUEST_AT_STOP;
        }
        return established ? timeouts.idle() : timeouts.head();
    }

    private static BadMessageException timeout(String what, Duration limit, String option) {
        String time = limit.toMillisPart() == 0 ? limit.toSeconds() + " s" : limit.toMillis() + " ms";
        return new BadMessageException(Status.REQUEST_TIMEOUT, what + time + " (" + option + ").");
    }
}
