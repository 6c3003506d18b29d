package dev.weft.cli;

import java.util.logging.ConsoleHandler;
import java.util.logging.Level;
import java.util.logging.Logger;

/** Shows what the library logs about connections, for {@code --debug}. */
final class DebugLog {
    /** The logging system holds loggers weakly. Without this reference, it could drop the logger and its level. */
    private static final Logger SERVER = Logger.getLogger("dev.weft");

    private DebugLog() {}

    static void enable() {
        var console = new ConsoleHandler();
        console.setLevel(Level.FINE);
        SERVER.setLevel(Level.FINE);
        SERVER.setUseParentHandlers(false);
        SERVER.addHandler(console);
    }
}
