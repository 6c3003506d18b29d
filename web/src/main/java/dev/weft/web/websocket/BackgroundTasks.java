package dev.weft.web.websocket;

import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Runs the background work of all sockets, so that an idle socket needs no thread but its handler's. */
final class BackgroundTasks {
    private static final long RETRY_NANOS = 10_000_000;

    /** Its one thread only starts other threads, and ends when no socket is left. */
    private static final ScheduledThreadPoolExecutor TIMER = new ScheduledThreadPoolExecutor(
            1,
            Thread.ofPlatform()
                    .name("weft-websocket-timer")
                    .daemon()
                    .inheritInheritableThreadLocals(false)
                    .factory());

    static {
        TIMER.setRemoveOnCancelPolicy(true);
        TIMER.setKeepAliveTime(10, TimeUnit.SECONDS);
        TIMER.allowCoreThreadTimeOut(true);
    }

    private BackgroundTasks() {}

    /** Runs the task on a thread of its own, where it may block. */
    static Thread start(Runnable task) {
        return Thread.ofVirtual().name("weft-websocket").start(task);
    }

    /** Starts the task after a delay. */
    static Future<?> schedule(long nanos, Runnable task) {
        return schedule(nanos, () -> true, task);
    }

    /** Starts the task after a delay, if it is still needed then. The test runs on the timer's thread, and must take no lock. */
    static Future<?> schedule(long nanos, BooleanSupplier needed, Runnable task) {
        return TIMER.schedule(
                () -> {
                    if (needed.getAsBoolean()) {
                        startWhenThereIsRoom(task);
                    }
                },
                nanos,
                TimeUnit.NANOSECONDS);
    }

    /** A task that was dropped because the heap was full for a moment would leave its socket with no heartbeat for good. */
    private static void startWhenThereIsRoom(Runnable task) {
        while (true) {
            try {
                start(task);
                return;
            } catch (OutOfMemoryError full) {
                LockSupport.parkNanos(RETRY_NANOS);
            }
        }
    }
}
