package dev.weft.server.internal;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/**
 * The platform threads that lead loops. One whose handler blocks stays with that request, perhaps for hours, so their number
 * is bounded. Beyond it, leaders are virtual.
 */
final class PlatformThreads {
    static final int SPARE = 64;

    private final AtomicInteger available;

    PlatformThreads(int loops) {
        available = new AtomicInteger(loops + SPARE);
    }

    /** Shows the thread to the caller and then starts it. Returns false if there is none to be had. */
    boolean tryStart(Runnable work, Consumer<Thread> beforeStart) {
        int left = available.get();
        if (left == 0 || !available.compareAndSet(left, left - 1)) {
            return false;
        }
        Thread thread = Thread.ofPlatform()
                .name("weft")
                .daemon()
                .inheritInheritableThreadLocals(false)
                .unstarted(() -> {
                    try {
                        work.run();
                    } finally {
                        available.incrementAndGet();
                    }
                });
        beforeStart.accept(thread);
        try {
            thread.start();
            return true;
        } catch (OutOfMemoryError systemHasNoMore) {
            // The place stays taken, so that the tries come to an end.
            return false;
        }
    }
}
