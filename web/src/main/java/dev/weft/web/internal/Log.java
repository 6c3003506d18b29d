package dev.weft.web.internal;

import java.lang.System.Logger.Level;

/** Logs the failures of background work. Nothing here throws, so a broken logger cannot keep the rest of that work from running. */
public final class Log {
    private Log() {}

    public static void error(String message, Throwable cause) {
        try {
            System.getLogger("dev.weft.web").log(Level.ERROR, message, cause);
        } catch (RuntimeException | Error loggerFailed) {
            // There is nowhere else to report it.
        }
    }
}
