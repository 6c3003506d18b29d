package dev.weft.server.internal.scheduling;

import dev.weft.server.internal.Log;
import org.jspecify.annotations.Nullable;

/** Takes the failures of the server's own code, and remembers the first one that the server cannot recover from. */
public final class FailureMonitor {
    private volatile @Nullable Throwable fatal;

    /**
     * Logs a failure. A {@link LinkageError} is also fatal: a class whose initializer has failed once, as it does when the heap
     * is full, can never be used again, so the server would keep running and answer nobody.
     */
    public void report(String message, Throwable failure) {
        if (failure instanceof LinkageError) {
            giveUp(failure);
        }
        Log.error(message, failure);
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
}
