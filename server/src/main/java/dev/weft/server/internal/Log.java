package dev.weft.server.internal;

import java.lang.System.Logger.Level;

/** The server's logger. Finding it loads the logging system, so that waits until there is something to say. */
public final class Log {
    private static final System.Logger LOGGER = System.getLogger("dev.weft.server");

    private Log() {}

    public static void error(String message, Throwable cause) {
        LOGGER.log(Level.ERROR, message, cause);
    }

    public static void warning(String message) {
        LOGGER.log(Level.WARNING, message);
    }

    public static void debug(String message, Throwable cause) {
        LOGGER.log(Level.DEBUG, message, cause);
    }
}
