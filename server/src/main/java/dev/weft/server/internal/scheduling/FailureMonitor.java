package dev.weft.server.internal.scheduling;

import dev.weft.server.internal.Log;
import org.jspecify.annotations.Nullable;

/** Takes the failures of the server's own code, and remembers the first one that the server cannot recover from. */
public final class FailureMonitor {
    private static final int DEEPEST_CAUSE = 32;

    private volatile @Nullable Throwable fatal;

    /**
     * Logs a failure. A {@link LinkageError} is also fatal: a class whose initializer has failed once, as it does when the heap
     * is full, can never be used again, so the server would keep running and answer nobody.
     */
    public void report(String message, Throwable failure) {
        if (failure instanceof LinkageError) {
            giveUp(failure);
        }
        giveUpIfClassIsLost(failure);
        Log.error(message, failure);
    }

    /**
     * Gives up if the failure shows that a full heap has made a class unusable, which only a restart can cure. This is for the
     * failures of handlers too. Their other linkage errors, such as a missing library, are not fatal.
     */
    public void giveUpIfClassIsLost(Throwable failure) {
        Throwable link = failure;
        for (int i = 0; i < DEEPEST_CAUSE && link != null; i++, link = link.getCause()) {
            if (link instanceof NoClassDefFoundError && isOutOfMemory(link.getCause())) {
                giveUp(link);
            }
        }
    }

    /** Has the timer stop the server because of this failure. */
    public void giveUp(Throwable failure) {
        if (fatal == null) {
            fatal = failure;
        }
    }

    /** Returns the failure that ends the server, or null if there is none. */
    public @Nullable Throwable fatal() {
        return fatal;
    }

    /** The JVM keeps a description of what an initializer threw, or an OutOfMemoryError if it had no room for that. */
    private static boolean isOutOfMemory(@Nullable Throwable cause) {
        return cause instanceof OutOfMemoryError
                || (cause instanceof ExceptionInInitializerError
                        && String.valueOf(cause.getMessage()).startsWith("Exception java.lang.OutOfMemoryError"));
    }
}
