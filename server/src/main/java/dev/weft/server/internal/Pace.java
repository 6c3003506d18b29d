package dev.weft.server.internal;

import dev.weft.protocol.RequestHead;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * What a loop has learnt of its handlers. A request is served inline only if both of these allow it:
 *
 * <ul>
 *   <li>Its <b>kind</b>, a hash of its method and path, has mostly been quick, and at least {@value #TRUSTED} times. So a route that always
 *       blocks never runs on a leader, and does not keep the quick ones off it.
 *   <li>The <b>balance</b> is at least {@value #INLINE} microseconds. A quick handler earns the one that serving it inline
 *       saves. A slow one of a trusted kind costs the time for which it would hold the loop up. This catches routes that
 *       block only now and then, and kinds that share a hash.
 * </ul>
 *
 * <p>Threads race to update both. An update that is lost only delays a change.
 */
final class Pace {
    static final int TRUSTED = 8;
    static final int INLINE = 1024;
    static final int FULL = 3 * INLINE;
    static final long QUICK_NANOS = 50_000;

    private static final int KINDS = 1024;

    /** The debt after a handler has blocked inline, and so held others up until the timer came. */
    private static final int PENALTY = 15 * INLINE;

    /** Waking a virtual thread costs a platform thread about this much more than it costs a virtual one. */
    private static final int HAND_OFF = 8;

    private final byte[] trust = new byte[KINDS];
    private final AtomicInteger balance = new AtomicInteger();

    static int kindOf(RequestHead head) {
        int hash = head.target().path().hashCode() + head.method().hashCode();
        return (hash ^ (hash >>> 16)) & (KINDS - 1);
    }

    boolean allowsInline() {
        return balance.get() >= INLINE;
    }

    boolean trusts(int kind) {
        return trust[kind] >= TRUSTED;
    }

    /** Whether nearly all is served inline, so that the leader may as well be a platform thread. */
    boolean isFull() {
        return balance.get() >= FULL;
    }

    /** Learns how long a handler took, which stands for so many. */
    void noteHandler(int kind, long nanos, int weight) {
        if (nanos > QUICK_NANOS) {
            // One alone uses up neither the trust nor the balance: it may only have met the collector, or the timer.
            spend(trusts(kind) ? (int) Math.min(weight * (nanos / 1000), FULL - INLINE) : 0);
            trust[kind] = (byte) Math.max(0, trust[kind] - TRUSTED);
            return;
        }
        if (trusts(kind) && !isFull()) {
            balance.setRelease(balance.get() + weight);
        }
        if (trust[kind] < 3 * TRUSTED) {
            trust[kind]++;
        }
    }

    /** Learns that the leader has woken or started another thread to do the work. */
    void noteHandOff() {
        if (allowsInline()) {
            spend(HAND_OFF);
        }
    }

    /** Learns that an inline handler is about to wait for its client. */
    void noteWait(int kind) {
        trust[kind] = 0;
        spend(Integer.MAX_VALUE);
    }

    void noteHoldUp(int kind) {
        trust[kind] = 0;
        balance.set(-PENALTY);
    }

    private void spend(int micros) {
        int current = balance.get();
        if (current > 0 && micros > 0) {
            balance.setRelease(Math.max(0, current - micros));
        }
    }
}
