package dev.weft.server.internal;

import java.lang.System.Logger.Level;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import org.jspecify.annotations.Nullable;

/** The server's logger. Nothing here throws, so that a broken logging system cannot take a loop down with it. */
public final class Log {
    private Log() {}

    public static void error(String message, Throwable cause) {
        log(Level.ERROR, message, cause);
    }

    public static void warning(String message) {
        log(Level.WARNING, message, null);
    }

    public static void debug(String message, Throwable cause) {
        log(Level.DEBUG, message, cause);
    }

    /**
     * Has the logging system read its files. That is too slow for start-up, but must not wait for the first message, which
     * may be that there are no descriptors left.
     */
    static void prepare() {
        // A log line's time needs the file of time zones.
        log(Level.DEBUG, "Serving since " + ZonedDateTime.now(ZoneId.systemDefault()), null);
    }

    private static void log(Level level, String message, @Nullable Throwable cause) {
        try {
            System.getLogger("dev.weft.server").log(level, message, cause);
        } catch (RuntimeException | Error broken) {
            if (level != Level.DEBUG) {
                System.err.println(message);
            }
        }
    }
}
