package dev.weft.bench.load;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * The outcomes by scenario, as tab-separated lines of scenario, entry, key and values. A scenario's first line has the
 * key {@code method}. Each other line has a metric with a value for each round, or {@code failure} with its cause.
 */
final class ResultsFile {
    private static final String HEADER = "scenario\tentry\tkey\tvalues";

    private ResultsFile() {}

    static Map<String, Outcome> read(Path file) throws IOException {
        var outcomes = new LinkedHashMap<String, Outcome>();
        List<String> lines = Files.readAllLines(file);
        for (int i = 0; i < lines.size(); i++) {
            try {
                if (!lines.get(i).isBlank() && !lines.get(i).endsWith(HEADER)) {
                    readLine(List.of(lines.get(i).split("\t", -1)), outcomes);
                }
            } catch (IllegalArgumentException e) {
                throw new IOException(file + ", line " + (i + 1) + ": " + e.getMessage(), e);
            }
        }
        return outcomes;
    }

    private static void readLine(List<String> cells, Map<String, Outcome> outcomes) {
        if (cells.size() < 4) {
            throw new IllegalArgumentException("there are fewer than four columns");
        }
        Outcome outcome = outcomes.get(cells.get(0));
        if (cells.get(2).equals("method")) {
            outcomes.put(cells.get(0), new Outcome(cells.get(3)));
        } else if (outcome == null) {
            throw new IllegalArgumentException("the scenario's method must come first");
        } else if (cells.get(2).equals("failure")) {
            outcome.fail(cells.get(1), cells.get(3));
        } else {
            Metric metric = Metric.valueOf(cells.get(2).toUpperCase(Locale.ROOT));
            cells.stream()
                    .skip(3)
                    .filter(value -> !value.isEmpty())
                    .forEach(value -> outcome.add(cells.get(1), metric, Double.parseDouble(value)));
        }
    }

    /** Replaces the file in one step, so that an interrupted run leaves it whole. */
    static void write(Path file, Map<String, Outcome> outcomes) throws IOException {
        var lines = new ArrayList<>(List.of(HEADER));
        outcomes.forEach((scenario, outcome) -> {
            lines.add(String.join("\t", scenario, "", "method", outcome.method));
            for (String entry : outcome.entries()) {
                for (Metric metric : outcome.metrics()) {
                    var cells = new ArrayList<>(
                            List.of(scenario, entry, metric.name().toLowerCase(Locale.ROOT)));
                    outcome.figures(entry, metric)
                            .forEach(value -> cells.add(new BigDecimal(value, new MathContext(6)).toPlainString()));
                    lines.add(String.join("\t", cells));
                }
            }
            outcome.failures()
                    .forEach((entry, cause) -> lines.add(String.join("\t", scenario, entry, "failure", cause)));
        });
        Files.move(Files.write(file.resolveSibling(file.getFileName() + ".new"), lines), file, ATOMIC_MOVE);
    }
}
