package dev.weft.protocol.http2;

/**
 * Measures how long a wait has lasted. A machine has no clock, so the wait counts from the first periodic check that
 * sees it. A timeout can therefore come late, but never early.
 */
final class WaitTimer {
    private static final long NOT_WAITING = Long.MIN_VALUE;

    private long since = NOT_WAITING;

    /** Starts the timer if the wait has just begun, and resets it if there is no wait. */
    void update(boolean waiting, long now) {
        if (!waiting) {
            reset();
        } else if (since == NOT_WAITING) {
            since = now;
        }
    }

    void reset() {
        since = NOT_WAITING;
    }

    boolean hasWaited(long nanos, long now) {
        return since != NOT_WAITING && now - since >= nanos;
    }
}
