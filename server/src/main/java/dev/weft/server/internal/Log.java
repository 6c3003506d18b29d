package dev.weft.server.internal;

import java.lang.System.Logger.Level;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import org.jspecify.annotations.Nullable;

/** The server's logger. Nothing here throws, so that a broken logging system or a full heap cannot end a server thread. */
public final class Log {
    private static volatile boolean prepared;

    private Log() {}

    public static void error(String message, Throwable cause) {
        log(Level.ERROR, message, cause);
    }

    public static void warning(String message) {
        log(Level.WARNING, message, null);
    }

    /**
     * Warns while no file can be opened. If the logging system has yet to read its files, this goes around it, because the JDK
     * never reads them again after a failure.
     */
    public static void warningWithoutFiles(String message) {
        if (prepared) {
            warning(message);
        } else {
            print(message, null);
        }
    }

    public static void debug(String message, Throwable cause) {
        log(Level.DEBUG, message, cause);
    }

    /**
     * Makes the logging system read its files. That is too slow to do at start-up, but it must not wait for the first
     * message, which may be that there are no file descriptors left.
     */
    public static void prepare() {
        // The time in a log line needs the file of time zones.
        log(Level.DEBUG, "Serving since " + ZonedDateTime.now(ZoneId.systemDefault()), null);
        prepared = true;
    }

    private static void log(Level level, String message, @Nullable Throwable cause) {
        try {
            System.getLogger("dev.weft.server").log(level, message, cause);
        } catch (Throwable loggerFailed) {
            if (level != Level.DEBUG) {
                print(message, cause);
            }
        }
    }

    private static void print(String message, @Nullable Throwable cause) {
        try {
            System.err.println(cause == null ? message : message + ": " + cause);
        } catch (Throwable printingFailed) {
            // There is no other way left to report it.
        }
    }
}
