package dev.weft.server.internal;

import java.util.concurrent.atomic.AtomicInteger;

/**
 * What a loop has learnt of its handlers, as a balance in microseconds. A quick handler earns the one that serving it
 * inline saves. A slow one costs the time for which it would hold the loop up.
 *
 * <pre>
 * below 1,024    requests are served apart
 * from 1,024     requests are served inline
 * at 3,072       the leader moves to a platform thread, and stays there while requests are served inline
 * </pre>
 *
 * <p>Threads race to update the balance. An update that is lost only delays a change.
 */
final class Pace {
    static final int INLINE = 1024;
    static final int FULL = 3 * INLINE;
    static final long QUICK_NANOS = 50_000;

    /** The debt after a handler has blocked inline, and so held others up until the timer came. */
    static final int PENALTY = 15 * INLINE;

    /** Waking a virtual thread costs a platform thread about this much more than it costs a virtual one. */
    private static final int HAND_OFF = 8;

    private final AtomicInteger balance = new AtomicInteger();

    boolean allowsInline() {
        return balance.get() >= INLINE;
    }

    boolean isFull() {
        return balance.get() >= FULL;
    }

    /** Learns how long a handler took, which stands for that many if it was quick. */
    void noteHandler(long nanos, int weight) {
        if (nanos > QUICK_NANOS) {
            // One alone cannot end inline serving, since it may only have met a pause of the collector.
            spend((int) Math.min(nanos / 1000, INLINE));
        } else if (!isFull()) {
            balance.setRelease(balance.get() + weight);
        }
    }

    /** Learns that the leader has woken another thread to do the work. */
    void noteHandOff() {
        if (allowsInline()) {
            spend(HAND_OFF);
        }
    }

    /** Learns that an inline handler is about to wait for its client. */
    void noteWait() {
        spend(Integer.MAX_VALUE);
    }

    void noteHoldUp() {
        balance.set(-PENALTY);
    }

    private void spend(int micros) {
        int current = balance.get();
        if (current > 0) {
            balance.setRelease(Math.max(0, current - micros));
        }
    }
}
