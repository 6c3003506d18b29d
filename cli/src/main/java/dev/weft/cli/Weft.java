package dev.weft.cli;

import java.io.IOException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The entry point, which picks a subcommand. */
@Command(name = "weft", description = "Serves a folder over HTTP.", subcommands = Serve.class)
public final class Weft {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    private Weft() {}

    public static void main(String[] args) {
        System.exit(commandLine().execute(args));
    }

    static CommandLine commandLine() {
        // A folder may be called @anything.
        return new CommandLine(new Weft()).setExpandAtFiles(false).setExecutionExceptionHandler((e, command, _) -> {
            if (!(e instanceof IOException)) {
                throw e;
            }
            command.getErr().println("weft: " + e.getMessage());
            return 1;
        });
    }
}
