package dev.weft.cli;

import java.util.logging.ConsoleHandler;
import java.util.logging.Formatter;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;

/** Shows what the library logs, on standard error. */
final class LibraryLog {
    /** The logging system holds loggers weakly. Without this reference, it could drop the logger and its level. */
    private static final Logger LIBRARY = Logger.getLogger("dev.weft");

    private LibraryLog() {}

    /** A failure takes one line. With {@code debug} it has its stack trace, and failures of connections are shown too. */
    static void enable(boolean debug) {
        var console = new ConsoleHandler();
        if (debug) {
            console.setLevel(Level.FINE);
            LIBRARY.setLevel(Level.FINE);
        } else {
            console.setFormatter(new OneLine());
        }
        LIBRARY.setUseParentHandlers(false);
        LIBRARY.addHandler(console);
    }

    private static final class OneLine extends Formatter {
        @Override
        public String format(LogRecord record) {
            Throwable cause = record.getThrown();
            String reason = cause == null ? "" : ": " + (cause.getMessage() == null ? cause : cause.getMessage());
            return "weft: " + RequestLog.printable(record.getMessage() + reason) + System.lineSeparator();
        }
    }
}
