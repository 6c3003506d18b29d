package dev.weft.bench.load;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The command line. A mistake in it is an {@link IllegalArgumentException} that names the word. */
final class Options {
    static final String USAGE = """
            usage: benchmark [SCENARIO...] [OPTION...]   measures these scenarios, or all
                   benchmark report [--out FOLDER]       rewrites docs/performance.md and .svg from the results
                   benchmark serve SERVER [--port N] [--tls] [--both-cores]   runs one server, for a profiler

              --warmup SECONDS    for each server in each scenario, and up to four times that while it compiles (15)
              --seconds SECONDS   the length of a round (0.5)
              --rounds N          (21: many short ones follow a drifting machine best)
              --servers A,B       or `all`, in place of each scenario's usual ones
              --beside JAR        also runs this other build of reference-app.jar; may be repeated
              --out FOLDER        for results.tsv, report.md and chart.svg (target/benchmark)

            A run replaces only its own scenarios in results.tsv. Servers in brackets run when they are asked for.
            """;

    final List<String> words = new ArrayList<>();
    final Set<String> servers = new HashSet<>();
    final List<Path> otherBuilds = new ArrayList<>();
    Duration warmup = Duration.ofSeconds(15);
    Duration round = Duration.ofMillis(500);
    int rounds = 21;
    int port = 0;
    boolean tls;
    boolean help;
    Cores cores = Cores.APART;
    Path out;

    Options(Path root, String... args) {
        out = root.resolve("target/benchmark");
        var rest = new ArrayDeque<>(List.of(args));
        while (!rest.isEmpty()) {
            String word = rest.remove();
            switch (word) {
                case "--warmup" -> warmup = Duration.ofMillis(Math.round(1000 * number(word, rest, 0, 3600)));
                case "--seconds" -> round = Duration.ofMillis(Math.round(1000 * number(word, rest, 0.1, 600)));
                case "--rounds" -> rounds = (int) number(word, rest, 1, 1000);
                case "--port" -> port = (int) number(word, rest, 0, 65_535);
                case "--servers" -> addServers(value(word, rest));
                case "--beside" -> otherBuilds.add(Path.of(value(word, rest)).toAbsolutePath());
                case "--out" -> out = Path.of(value(word, rest));
                case "--tls" -> tls = true;
                case "--both-cores" -> cores = Cores.SHARED;
                case "--help" -> help = true;
                default -> words.add(word);
            }
        }
    }

    /** Returns the name of a server, however its letters are cased, and with or without its dot. */
    static String server(String name) {
        return Scenarios.SERVERS.stream()
                .filter(known -> known.replace(".", "").equalsIgnoreCase(name.replace(".", "")))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(name + " is none of " + Scenarios.SERVERS));
    }

    /** Says when and how a load is measured with these options. */
    String method(Load load) {
        String how = load.isTimed()
                ? "at least %s s of warm-up, %s × %s s".formatted(seconds(warmup), rounds, seconds(round))
                : load.rounds(rounds) + " × each";
        return how + ", on " + LocalDate.now(ZoneOffset.UTC);
    }

    private static String seconds(Duration duration) {
        return BigDecimal.valueOf(duration.toMillis(), 3).stripTrailingZeros().toPlainString();
    }

    private void addServers(String names) {
        for (String name : names.equals("all") ? Scenarios.SERVERS : List.of(names.split(",", -1))) {
            servers.add(server(name.strip()));
        }
    }

    private static double number(String option, Deque<String> rest, double min, int max) {
        String value = value(option, rest);
        double number = value.matches("\\d*\\.?\\d+") ? Double.parseDouble(value) : -1;
        if (number < min || number > max) {
            throw new IllegalArgumentException(
                    option + " takes a number from " + min + " to " + max + ", not " + value);
        }
        return number;
    }

    private static String value(String option, Deque<String> rest) {
        if (rest.isEmpty()) {
            throw new IllegalArgumentException(option + " needs a value");
        }
        return rest.remove();
    }
}
