package dev.weft.web.internal;

import java.io.IOException;

/** Tells why the code that serves a long response has ended. */
public final class Failures {
    private Failures() {}

    /** Whether an interrupt of this thread explains the failure. I/O reports one in its own way, and keeps the flag. */
    public static boolean isInterrupt(Exception failure) {
        return isOrWraps(failure, InterruptedException.class)
                || (Thread.currentThread().isInterrupted() && isOrWraps(failure, IOException.class));
    }

    public static boolean isOrWraps(Exception failure, Class<? extends Exception> type) {
        return type.isInstance(failure) || type.isInstance(failure.getCause());
    }
}
