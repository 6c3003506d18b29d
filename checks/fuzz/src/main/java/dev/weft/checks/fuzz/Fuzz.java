package dev.weft.checks.fuzz;

import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** The program behind {@code scripts/fuzz}. It exits with 1 if a target fails, and with 2 for a wrong command line. */
public final class Fuzz {
    private static final String USAGE = """
            usage: scripts/fuzz [--seconds N] [TARGET...]   fuzz each target for N seconds (default: all, for 120)
                   scripts/fuzz --replay FILE TARGET        run one saved input, without Jazzer
            targets:\s""" + String.join(" ", Targets.NAMES);

    private Fuzz() {}

    /** The first argument is the folder for corpora, logs and findings. The rest are the user's. */
    public static void main(String[] arguments) throws Exception {
        List<String> all = List.of(arguments);
        System.exit(run(Path.of(all.getFirst()), all.subList(1, all.size()), System.out, System.err));
    }

    static int run(Path folder, List<String> arguments, PrintStream out, PrintStream err) throws Exception {
        var names = new ArrayList<String>();
        String seconds = "120";
        String replay = null;
        for (var rest = new ArrayDeque<>(arguments); !rest.isEmpty(); ) {
            String argument = rest.remove();
            switch (argument) {
                case "-h", "--help" -> {
                    out.println(USAGE);
                    return 0;
                }
                case "--seconds" -> seconds = Objects.requireNonNullElse(rest.poll(), "");
                case "--replay" -> replay = Objects.requireNonNullElse(rest.poll(), "");
                default -> names.add(argument);
            }
        }
        for (String name : names) {
            if (!Targets.NAMES.contains(name)) {
                return refuse(err, "there is no target or option '" + name + "'");
            }
        }
        if (!seconds.matches("[1-9][0-9]{0,8}")) {
            return refuse(err, "--seconds takes a whole number from 1, not '" + seconds + "'");
        }
        if (replay != null) {
            if (names.size() != 1 || !Files.isRegularFile(Path.of(replay))) {
                return refuse(err, "--replay takes a file that exists, and one target");
            }
            Targets.named(names.getFirst()).check(Files.readAllBytes(Path.of(replay)));
            out.println("The input passes.");
            return 0;
        }
        boolean passed = true;
        for (String name : names.isEmpty() ? Targets.NAMES : names) {
            passed &= new JazzerRun(name, folder.resolve(name)).passes(Integer.parseInt(seconds), out);
        }
        return passed ? 0 : 1;
    }

    private static int refuse(PrintStream err, String reason) {
        err.println("weft: " + reason + "\n" + USAGE);
        return 2;
    }
}
