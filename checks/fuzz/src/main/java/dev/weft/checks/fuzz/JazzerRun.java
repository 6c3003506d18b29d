package dev.weft.checks.fuzz;

import java.io.File;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** Fuzzes one target in a JVM of its own, since Jazzer ends the process that it runs in. */
final class JazzerRun {
    private static final Pattern EXECUTIONS = Pattern.compile("stat::number_of_executed_units: +(\\d+)");
    private static final Pattern EDGES = Pattern.compile(" cov: (\\d+)");
    private static final Pattern FINDING = Pattern.compile("Test unit written to (.+)");
    private static final Pattern CAUSE = Pattern.compile("(?m)^=.*(?:Java Exception|ERROR): (.+)");

    private final String name;
    private final FuzzTarget target;
    private final Path folder;

    JazzerRun(String name, Path folder) {
        this.name = name;
        this.target = Targets.named(name);
        this.folder = folder;
    }

    /** Goes on from the corpus of earlier runs, stops at the first finding, and prints the result. */
    boolean passes(int seconds, PrintStream out) throws Exception {
        Path corpus = Files.createDirectories(folder.resolve("corpus"));
        List<byte[]> seeds = target.seeds();
        for (int i = 0; i < seeds.size(); i++) {
            Files.write(corpus.resolve("seed-" + i), seeds.get(i));
        }
        Path logFile = folder.resolve("jazzer.log");
        out.printf("%-10s", name);
        Process jazzer = new ProcessBuilder(command(seconds))
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(logFile.toFile())
                .start();
        Runtime.getRuntime().addShutdownHook(new Thread(jazzer::destroyForcibly));
        boolean passed = jazzer.waitFor() == 0;

        String log = Checks.text(Files.readAllBytes(logFile));
        out.printf("%10s executions %6s edges  ", last(EXECUTIONS, log, "no"), last(EDGES, log, "no"));
        out.println(passed ? "ok" : "FAILED: " + last(CAUSE, log, "Jazzer did not finish") + "\n  see " + logFile);
        String finding = last(FINDING, log, "");
        if (!finding.isEmpty()) {
            out.println("  scripts/fuzz --replay " + folder.resolve(finding).normalize() + " " + name);
        }
        return passed;
    }

    private List<String> command(int seconds) {
        // Only the product's own branches should steer the fuzzer.
        String checks =
                "dev.weft.checks.**" + File.pathSeparator + target.getClass().getName() + "**";
        return List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                // An allocation that a length on the wire dictates must fail here.
                "-Xmx512m",
                "-XX:+UseSerialGC",
                "-XX:-OmitStackTraceInFastThrow",
                "-XX:+EnableDynamicAgentLoading",
                "--enable-native-access=ALL-UNNAMED",
                "-Dfuzz.target=" + name,
                "-cp",
                System.getProperty("java.class.path"),
                "com.code_intelligence.jazzer.Jazzer",
                "--target_class=" + Targets.class.getName(),
                "--instrumentation_includes=dev.weft.**",
                "--instrumentation_excludes=" + checks,
                "--custom_hook_includes=dev.weft.**",
                "--custom_hook_excludes=" + checks,
                "-max_total_time=" + seconds,
                "-max_len=4096",
                "-timeout=20",
                "-print_final_stats=1",
                "corpus");
    }

    private static String last(Pattern pattern, String log, String otherwise) {
        return pattern.matcher(log).results().map(match -> match.group(1)).reduce(otherwise, (earlier, later) -> later);
    }
}
