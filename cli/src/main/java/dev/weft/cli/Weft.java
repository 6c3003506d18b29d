package dev.weft.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.InvalidPathException;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.Spec;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point, which picks a subcommand. The exit code is 1 after a failure, and 2 after wrong usage. */
@Command(
        name = "weft",
        description = "Serves a folder, a zip or one file over HTTP. 'weft DIR' means 'weft serve DIR'.",
        mixinStandardHelpOptions = true,
        versionProvider = Weft.Version.class,
        scope = ScopeType.INHERIT,
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpAutoWidth = true,
        subcommands = {ServeCommand.class, PackCommand.class, CommandLine.HelpCommand.class})
public final class Weft {
    private static final Set<String> OWN_OPTIONS = Set.of("-h", "--help", "-V", "--version");

    @Spec
    CommandSpec spec = CommandSpec.create();

    private Weft() {}

    public static void main(String[] args) {
        System.exit(run(
                new PrintWriter(System.out, true, System.out.charset()),
                new PrintWriter(System.err, true, System.err.charset()),
                args));
    }

    static int run(PrintWriter out, PrintWriter err, String... args) {
        var command = new CommandLine(new Weft())
                .setOut(out)
                .setErr(err)
                // By default picocli reads @NAME as a file of arguments, but a folder's name may start with @.
                .setExpandAtFiles(false)
                .setOverwrittenOptionsAllowed(true)
                .setParameterExceptionHandler((e, _) -> reportMisuse(e))
                .setExecutionExceptionHandler((e, _, _) -> {
                    if (!(e instanceof IOException || e instanceof InvalidPathException)) {
                        throw e;
                    }
                    err.println("weft: " + FailureMessages.explain(e));
                    return 1;
                });
        if (args.length == 0) {
            command.usage(err);
            return 2;
        }
        boolean hasSubcommand =
                OWN_OPTIONS.contains(args[0]) || command.getSubcommands().containsKey(args[0]);
        return command.execute(
                hasSubcommand
                        ? args
                        : Stream.concat(Stream.of("serve"), Stream.of(args)).toArray(String[]::new));
    }

    @Command(description = "Prints a completion script for bash and zsh.")
    void completion() {
        spec.subcommands().values().forEach(command -> spellOutNegations(command.getCommandSpec()));
        spec.commandLine().getOut().print(AutoComplete.bash("weft", spec.commandLine()));
        spec.commandLine().getOut().flush();
    }

    /** Picocli's script would offer {@code --upload} but not {@code --no-upload}, so that is added as a second name. */
    private static void spellOutNegations(CommandSpec command) {
        for (OptionSpec option : List.copyOf(command.options())) {
            if (option.negatable()) {
                String name = option.longestName();
                command.remove(option);
                command.addOption(option.toBuilder()
                        .negatable(false)
                        .names(name, command.negatableOptionTransformer().makeNegative(name, command))
                        .build());
            }
        }
    }

    private static int reportMisuse(ParameterException e) {
        CommandLine command = e.getCommandLine();
        String name = command.getCommandSpec().qualifiedName();
        command.getErr().println("weft: " + e.getMessage() + " (see '" + name + " --help')");
        UnmatchedArgumentException.printSuggestions(e, command.getErr());
        return 2;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() throws IOException {
            try (InputStream in = Objects.requireNonNull(Weft.class.getResourceAsStream("version.txt"))) {
                return new String[] {new String(in.readAllBytes(), UTF_8).strip()};
            }
        }
    }
}
