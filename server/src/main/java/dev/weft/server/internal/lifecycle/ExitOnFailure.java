package dev.weft.server.internal.lifecycle;

import java.util.concurrent.locks.LockSupport;

/**
 * Gives a process whose server has failed an exit status other than 0. A program that only starts a server and returns from
 * {@code main} would otherwise seem to have ended well, and its supervisor would not restart it.
 */
final class ExitOnFailure {
    private static final String THREAD_NAME = "weft-failed";

    /** The JVM's thread of this name waits for the others once {@code main} has returned. */
    private static final String LAUNCHER_NAME = "DestroyJavaVM";

    /** The server may fail before {@code main} has returned or has come to wait for it, so the check goes on for 5 s. */
    private static final int CHECKS = 50;

    private static final long PAUSE_NANOS = 100_000_000;

    private final StopControl stop;

    /** Loads what an exit needs, since the heap may be full by then. */
    ExitOnFailure(StopControl stop) {
        this.stop = stop;
        try {
            // This thread is no hook, so the only effect is that the JDK initializes its classes for a shutdown.
            Runtime.getRuntime().removeShutdownHook(Thread.currentThread());
        } catch (IllegalStateException shuttingDown) {
            // Then they are initialized already.
        }
    }

    /**
     * Ends the process with status 1 if nobody waits for the server, and only the calling thread keeps the process alive. It does
     * so too if the heap stays too full to find that out.
     */
    void exitIfUnattended() {
        for (int left = CHECKS; left > 0 && !stop.wasAwaited(); left--) {
            boolean exits;
            try {
                Thread.currentThread().setName(THREAD_NAME);
                exits = !hasOtherWork();
            } catch (Throwable stillFull) {
                exits = left == 1;
            }
            if (exits) {
                System.exit(1);
            }
            LockSupport.parkNanos(PAUSE_NANOS);
        }
    }

    private static boolean hasOtherWork() {
        for (Thread thread : Thread.getAllStackTraces().keySet()) {
            if (!thread.isDaemon()
                    && !thread.getName().equals(THREAD_NAME)
                    && !thread.getName().equals(LAUNCHER_NAME)) {
                return true;
            }
        }
        return false;
    }
}
