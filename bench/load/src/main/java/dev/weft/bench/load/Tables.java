package dev.weft.bench.load;

import dev.weft.bench.load.Target.Ratio;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleFunction;

/** The outcomes as Markdown. A figure is the median of the rounds, and a ratio the median of the rounds' ratios. */
final class Tables {
    private Tables() {}

    static String targets(Map<String, Outcome> outcomes) {
        var text = new StringBuilder(head(List.of("Scenario", "Target", "Ratio (range)", "Result")));
        for (Scenario scenario : Scenarios.all()) {
            Outcome outcome = outcomes.get(scenario.name());
            if (outcome != null) {
                scenario.targets().forEach(target -> text.append(verdict(scenario, target, outcome)));
            }
        }
        return text.toString();
    }

    private static String verdict(Scenario scenario, Target target, Outcome outcome) {
        String goal = target.metric().label + " " + target.text();
        Ratio worst = target.worst(outcome).orElse(null);
        if (worst == null) {
            return row(List.of(scenario.title(), goal, "", "not measured"));
        }
        Sample ratios = worst.in(outcome, target.metric());
        String rival = target.ratios().size() > 1 ? " of " + worst.under().getFirst() : "";
        String result = target.isMetBy(ratios.median()) ? "met" : "**missed**";
        return row(List.of(scenario.title(), goal, spread(ratios, Tables::ratio) + rival, result));
    }

    static String details(Map<String, Outcome> outcomes) {
        var sections = new ArrayList<String>();
        for (Scenario scenario : Scenarios.all()) {
            Outcome outcome = outcomes.get(scenario.name());
            if (outcome != null) {
                var text = new StringBuilder(
                        "### %s\n\n`%s`: %s.\n".formatted(scenario.title(), scenario.name(), outcome.method));
                text.append(outcome.entries().isEmpty() ? "" : "\n" + figures(outcome));
                outcome.failures()
                        .forEach((entry, cause) ->
                                text.append("\n%s failed: `%s`\n".formatted(entry, cause.replace('`', '\''))));
                sections.add(text.toString());
            }
        }
        return String.join("\n", sections);
    }

    private static String figures(Outcome outcome) {
        List<Metric> metrics = outcome.metrics();
        boolean compared = outcome.entries().contains("Weft");
        var headings = new ArrayList<>(List.of("Server"));
        metrics.forEach(metric -> headings.add(metric.heading()));
        if (compared) {
            headings.add(2, "Weft to it");
        }
        var text = new StringBuilder(head(headings));
        for (String entry : outcome.ranking()) {
            var cells = new ArrayList<>(List.of(entry));
            metrics.forEach(metric -> cells.add(spread(outcome.sample(entry, metric), metric::format)));
            if (compared) {
                Sample ratios = Ratio.of("Weft", entry).in(outcome, metrics.getFirst());
                cells.add(2, entry.equals("Weft") || ratios.isEmpty() ? "" : ratio(ratios.median()));
            }
            text.append(row(cells));
        }
        return text.toString();
    }

    /** Returns the page with new content between {@code <!-- name -->} and {@code <!-- /name -->}. */
    static String replace(String page, String name, String content) throws IOException {
        String open = "<!-- " + name + " -->";
        String close = "<!-- /" + name + " -->";
        int start = page.indexOf(open);
        int end = page.indexOf(close, start);
        if (start < 0 || end < 0) {
            throw new IOException("the page needs a line " + open + ", and after it a line " + close);
        }
        return page.substring(0, start) + open + "\n\n" + content + "\n" + page.substring(end);
    }

    private static String spread(Sample sample, DoubleFunction<String> format) {
        if (sample.size() < 2) {
            return sample.isEmpty() ? "" : format.apply(sample.median());
        }
        return "%s (%s–%s)"
                .formatted(format.apply(sample.median()), format.apply(sample.min()), format.apply(sample.max()));
    }

    private static String ratio(double ratio) {
        return String.format(Locale.ROOT, "%.2f", ratio);
    }

    private static String head(List<String> headings) {
        return row(headings) + "|---".repeat(headings.size()) + "|\n";
    }

    private static String row(List<String> cells) {
        return "| " + String.join(" | ", cells) + " |\n";
    }
}
