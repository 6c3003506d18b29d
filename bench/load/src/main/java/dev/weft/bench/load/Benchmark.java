package dev.weft.bench.load;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The command behind {@code scripts/benchmark}. It ends with status 1 if a server failed, and 2 if it could not run. */
public final class Benchmark {
    private final Path root;
    private final Options options;
    private final Path resultsFile;

    private Benchmark(Path root, Options options) {
        this.root = root;
        this.options = options;
        this.resultsFile = options.out.resolve("results.tsv");
    }

    public static void main(String[] args) throws InterruptedException {
        Path root = Path.of(System.getProperty("weft.root", "."));
        try {
            System.exit(new Benchmark(root, new Options(root, args)).run() ? 0 : 1);
        } catch (IllegalArgumentException e) {
            System.err.println("benchmark: " + e.getMessage() + ". See benchmark --help.");
        } catch (IOException e) {
            System.err.println("benchmark: " + (e.getClass() == IOException.class ? e.getMessage() : e));
        }
        System.exit(2);
    }

    private boolean run() throws IOException, InterruptedException {
        List<String> words = options.words;
        if (options.help) {
            help();
        } else if (words.equals(List.of("report"))) {
            report();
        } else if (words.size() == 2 && words.getFirst().equals("serve")) {
            serve(Options.server(words.getLast()));
        } else {
            return measure(
                    words.isEmpty()
                            ? Scenarios.all()
                            : words.stream().map(Benchmark::scenario).toList());
        }
        return true;
    }

    private static Scenario scenario(String name) {
        return Scenarios.all().stream()
                .filter(scenario -> scenario.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(name + " is no scenario or option"));
    }

    private static void help() {
        System.out.println(Options.USAGE);
        for (Scenario scenario : Scenarios.all()) {
            String servers = scenario.entries().stream()
                    .map(entry ->
                            scenario.usual().contains(entry.server()) ? entry.server() : "[" + entry.server() + "]")
                    .distinct()
                    .collect(Collectors.joining(" "));
            System.out.printf("  %-12s %s: %s%n", scenario.name(), scenario.title(), servers);
        }
    }

    private boolean measure(List<Scenario> scenarios) throws IOException, InterruptedException {
        Files.createDirectories(options.out);
        Map<String, Outcome> outcomes =
                Files.exists(resultsFile) ? ResultsFile.read(resultsFile) : new LinkedHashMap<>();
        Workspace workspace = workspace();
        boolean allWell = true;
        for (Scenario scenario : scenarios) {
            if (scenario.entriesOf(options.servers).isEmpty()) {
                System.err.println("benchmark: none of these servers takes part in " + scenario.name());
                continue;
            }
            System.err.println("benchmark: running " + scenario.name() + "...");
            Outcome outcome = new Trial(scenario.beside(options.otherBuilds), options, workspace).run();
            if (Command.isExiting()) {
                // Its failures are the interruption's, and must not replace earlier results.
                return false;
            }
            allWell &= outcome.failures().isEmpty();
            outcomes.put(scenario.name(), outcome);
            ResultsFile.write(resultsFile, outcomes);
            draw(ResultsFile.read(resultsFile));
            var own = Map.of(scenario.name(), outcome);
            System.out.println(Tables.details(own) + (scenario.targets().isEmpty() ? "" : "\n" + Tables.targets(own)));
        }
        System.err.println("benchmark: the results are in " + options.out);
        return allWell;
    }

    private void draw(Map<String, Outcome> outcomes) throws IOException {
        Files.writeString(options.out.resolve("report.md"), Tables.targets(outcomes) + "\n" + Tables.details(outcomes));
        Files.writeString(options.out.resolve("chart.svg"), Chart.of(outcomes));
    }

    private void report() throws IOException {
        Map<String, Outcome> outcomes = ResultsFile.read(resultsFile);
        draw(outcomes);
        Path page = root.resolve("docs/performance.md");
        String text = Tables.replace(Files.readString(page), "targets", Tables.targets(outcomes));
        Files.writeString(page, Tables.replace(text, "details", Tables.details(outcomes)));
        Files.writeString(page.resolveSibling("performance.svg"), Chart.of(outcomes));
    }

    private void serve(String name) throws IOException, InterruptedException {
        Program program = options.tls ? Program.named(name).withTls() : Program.named(name);
        Call call = options.tls ? Call.PLAINTEXT.withTls() : Call.PLAINTEXT;
        try (var server = new Contender(program, workspace(), options.cores, options.port)) {
            Probe.check(server, call);
            System.out.println(name + " is process " + server.handle().pid() + ", at " + server.url(call));
            server.handle().onExit().join();
        }
    }

    /** Returns a new workspace. It is removed, and all servers and loads are killed, when this process ends. */
    private Workspace workspace() throws IOException, InterruptedException {
        var workspace = new Workspace(Files.createTempDirectory("weft-benchmark"));
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            Command.killAll();
            workspace.delete();
        }));
        workspace.fill(root);
        return workspace;
    }
}
