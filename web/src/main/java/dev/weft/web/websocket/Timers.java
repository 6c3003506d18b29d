package dev.weft.web.websocket;

import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** Runs the sockets' background work, so that an idle socket needs no thread but its handler's. */
final class Timers {
    /** Its one thread ends when no socket is left. */
    private static final ScheduledThreadPoolExecutor CLOCK = new ScheduledThreadPoolExecutor(
            1,
            Thread.ofPlatform()
                    .name("weft-websocket-timer")
                    .daemon()
                    .inheritInheritableThreadLocals(false)
                    .factory());

    static {
        CLOCK.setRemoveOnCancelPolicy(true);
        CLOCK.setKeepAliveTime(10, TimeUnit.SECONDS);
        CLOCK.allowCoreThreadTimeOut(true);
    }

    private Timers() {}

    /** Runs the task on a thread of its own, where it may block. */
    static Thread now(Runnable task) {
        return Thread.ofVirtual().name("weft-websocket").start(task);
    }

    /** As {@link #now}, after a delay. */
    static Future<?> after(long nanos, Runnable task) {
        return after(nanos, () -> true, task);
    }

    /** As {@link #now}, after a delay, if it is then needed. The test runs on the one timer thread, and must take no lock. */
    static Future<?> after(long nanos, BooleanSupplier needed, Runnable task) {
        return CLOCK.schedule(
                () -> {
                    if (needed.getAsBoolean()) {
                        now(task);
                    }
                },
                nanos,
                TimeUnit.NANOSECONDS);
    }
}
