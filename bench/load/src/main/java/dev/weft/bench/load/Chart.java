package dev.weft.bench.load;

import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Draws each scenario's headline as a panel of bars, in SVG, in colours that show on both white and black. */
final class Chart {
    private static final int COLUMN = 440;
    private static final int LABEL = 106;
    private static final int LONGEST_BAR = 260;
    private static final int ROW = 19;
    private static final int HEADING = 40;
    private static final int GAP = 20;
    private static final String PREAMBLE = """
            <title>Weft beside its peers. Shorter bars are better.</title>
            <style>
            text { font: 13px system-ui, sans-serif; fill: #737d8a }
            rect { fill: #737d8a; opacity: .45 }
            path { stroke: #737d8a }
            .title { font-size: 14px; font-weight: 700 }
            .weft text { fill: #2f7ae5; font-weight: 700 }
            .weft rect { fill: #2f7ae5; opacity: 1 }
            </style>
            <text x="8" y="18">Shorter is better. A bar is the median of the rounds, and a line their range. Each panel has its own scale.</text>
            """;

    private final StringBuilder shapes = new StringBuilder(PREAMBLE);

    private Chart() {}

    static String of(Map<String, Outcome> outcomes) {
        var chart = new Chart();
        int[] bottoms = {HEADING, HEADING};
        for (Scenario scenario : Scenarios.all()) {
            Outcome outcome = outcomes.get(scenario.name());
            if (outcome != null && !outcome.entries().isEmpty()) {
                int column = bottoms[0] <= bottoms[1] ? 0 : 1;
                bottoms[column] = chart.panel(scenario.title(), outcome, 8 + column * COLUMN, bottoms[column]) + GAP;
            }
        }
        return String.format(
                Locale.ROOT,
                "<svg xmlns='http://www.w3.org/2000/svg' width='%1$d' height='%2$d' viewBox='0 0 %1$d %2$d' role='img'>\n%3$s</svg>\n",
                2 * COLUMN,
                Math.max(bottoms[0], bottoms[1]),
                chart.shapes);
    }

    /** Returns the panel's lower edge. */
    private int panel(String title, Outcome outcome, int x, int top) {
        Metric metric = outcome.metrics().getFirst();
        List<String> entries = outcome.ranking();
        double longest = entries.stream()
                .mapToDouble(entry -> outcome.sample(entry, metric).max())
                .max()
                .orElseThrow();
        add("<text class='title' x='%d' y='%d'>%s</text>", x, top + 14, escape(title));
        add("<text x='%d' y='%d'>%s</text>", x, top + 31, metric.heading());
        int y = top + HEADING;
        for (String entry : entries) {
            add("<g%s transform='translate(%d %d)'>", entry.startsWith("Weft") ? " class='weft'" : "", x + LABEL, y);
            bar(entry, outcome.sample(entry, metric), metric, LONGEST_BAR / longest);
            add("</g>");
            y += ROW;
        }
        for (String entry : outcome.failures().keySet()) {
            add("<text x='%d' y='%d'>%s failed</text>", x + LABEL, y + 12, escape(entry));
            y += ROW;
        }
        return y;
    }

    private void bar(String entry, Sample sample, Metric metric, double scale) {
        add("<text x='-8' y='12' text-anchor='end'>%s</text>", escape(entry));
        add("<rect width='%.1f' height='14' rx='2'/>", sample.median() * scale);
        add("<path d='M%.1f 7H%.1f'/>", sample.min() * scale, sample.max() * scale);
        add("<text x='%.1f' y='12'>%s</text>", sample.max() * scale + 6, metric.format(sample.median()));
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
    private void add(String format, Object... values) {
        shapes.append(String.format(Locale.ROOT, format, values)).append('\n');
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;");
    }
}
