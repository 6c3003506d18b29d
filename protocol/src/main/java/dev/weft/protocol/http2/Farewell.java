package dev.weft.protocol.http2;

import dev.weft.bytes.Bytes;

/**
 * The PINGs of a graceful close. A PING's answer proves that the client has read all that came before it. Without that
 * proof, a slow client's next WINDOW_UPDATE would meet a closed socket, and the reset would cost it the rest of its response.
 */
final class Farewell {
    private static final Bytes PAYLOAD = Bytes.utf8("farewell");
    private static final long SHORT_WAIT_NANOS = 1_000_000_000;

    /** So little is safe in the client's own buffer, even if the client does not read. */
    private static final long SMALL = 32 * 1024;

    private static final long UNMARKED = Long.MIN_VALUE;

    private final FrameWriter writer;
    private final Scheduler scheduler;
    private boolean waiting;
    private boolean givenUp;
    private long askedFor;
    private long confirmed;
    private long lastSent;
    private long askedAt = UNMARKED;
    private long quietSince = UNMARKED;

    Farewell(FrameWriter writer, Scheduler scheduler) {
        this.writer = writer;
        this.scheduler = scheduler;
    }

    void ask() {
        writer.frame(Frame.PING, 0, 0, PAYLOAD.length()).append(PAYLOAD);
        waiting = true;
        askedFor = scheduler.sent();
        askedAt = UNMARKED;
    }

    /** Returns whether this answers the PING that is out. */
    boolean onAnswer(Bytes payload) {
        if (!waiting || !payload.equals(PAYLOAD)) {
            return false;
        }
        waiting = false;
        confirmed = askedFor;
        return true;
    }

    void noteInput() {
        quietSince = UNMARKED;
    }

    /** Returns whether the client has now been silent for too long to wait for its answer. */
    boolean givesUp(long now, long stallNanos) {
        quietSince = quietSince == UNMARKED || scheduler.sent() != lastSent ? now : quietSince;
        lastSent = scheduler.sent();
        askedAt = askedAt == UNMARKED ? now : askedAt;
        long patience = lastSent - confirmed > SMALL ? stallNanos : SHORT_WAIT_NANOS;
        givenUp |= waiting && now - askedAt >= SHORT_WAIT_NANOS && now - quietSince >= patience;
        return givenUp;
    }

    /** Returns whether the connection may close, and otherwise makes sure that a PING is out. */
    boolean isDone() {
        if (!givenUp && !waiting && confirmed < scheduler.sent()) {
            ask();
        }
        return givenUp || !waiting;
    }
}
