package dev.weft.cli;

import java.util.logging.ConsoleHandler;
import java.util.logging.Level;
import java.util.logging.Logger;

/** Shows what the library logs about connections, for {@code --debug}. */
final class ServerLog {
    /** Held here, since the logging system forgets the settings of a logger that nobody holds. */
    private static final Logger SERVER = Logger.getLogger("dev.weft");

    private ServerLog() {}

    static void showDetails() {
        var console = new ConsoleHandler();
        console.setLevel(Level.FINE);
        SERVER.setLevel(Level.FINE);
        SERVER.setUseParentHandlers(false);
        SERVER.addHandler(console);
    }
}
