package dev.weft.server.internal.lifecycle;

import dev.weft.server.internal.scheduling.FailureMonitor;
import java.lang.ref.SoftReference;
import org.jspecify.annotations.Nullable;

/**
 * Finds out, after the heap has been full, whether virtual threads still wake. The JDK wakes them from sleeps and from sockets
 * with threads of its own, which an {@code OutOfMemoryError} ends for good. Every handler that asks a database would then hang,
 * while the server looked healthy. So the server gives up instead, and can be restarted. Only the timer uses this object.
 */
final class VirtualThreadCheck {
    /** A probe waits until the heap has had room for this long, because a full heap would make it do the damage itself. */
    private static final long CALM_NANOS = 1_000_000_000;

    private final FailureMonitor failures;

    /** The JVM clears every soft reference before it throws an {@code OutOfMemoryError}, whichever thread gets that. */
    private SoftReference<Object> roomInHeap = new SoftReference<>(new Object());

    private boolean probeDue;
    private long lastFull;
    private @Nullable WakeUpProbe probe;

    VirtualThreadCheck(FailureMonitor failures) {
        this.failures = failures;
    }

    /** Runs at each sweep. */
    void advance(long now) {
        if (roomInHeap.get() == null) {
            roomInHeap = new SoftReference<>(new Object());
            probeDue = true;
            lastFull = now;
            // A full heap may have made just that probe hang.
            probe = null;
        } else if (probeDue && now - lastFull >= CALM_NANOS) {
            probe = WakeUpProbe.start(failures, now);
            probeDue = false;
        } else if (probe != null && probe.isStuck(now)) {
            failures.giveUp(
                    new OutOfMemoryError(
                            "the heap was full, and since then the JDK wakes no virtual thread that sleeps or waits for a socket"));
        }
    }
}
