package dev.weft.bench.load;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What one run of a scenario found: for each entry, its figures in the order of the rounds, or why it failed. */
final class Outcome {
    /** When and how it was measured. */
    final String method;

    private final Map<String, Map<Metric, List<Double>>> figures = new LinkedHashMap<>();
    private final Map<String, String> failures = new LinkedHashMap<>();

    Outcome(String method) {
        this.method = method;
    }

    void add(String entry, Metric metric, double value) {
        figures.computeIfAbsent(entry, _ -> new EnumMap<>(Metric.class))
                .computeIfAbsent(metric, _ -> new ArrayList<>())
                .add(value);
    }

    /** Drops the entry's figures, and keeps the start of the cause, on one line. */
    void fail(String entry, String cause) {
        figures.remove(entry);
        failures.put(entry, "%.400s".formatted(cause.strip().replaceAll("\\s+", " ")));
    }

    /** Returns the entries that have figures. */
    List<String> entries() {
        return List.copyOf(figures.keySet());
    }

    Map<String, String> failures() {
        return failures;
    }

    /** Returns what was measured, with the headline first. */
    List<Metric> metrics() {
        return figures.values().stream()
                .flatMap(own -> own.keySet().stream())
                .distinct()
                .sorted()
                .toList();
    }

    List<Double> figures(String entry, Metric metric) {
        return figures.getOrDefault(entry, Map.of()).getOrDefault(metric, List.of());
    }

    Sample sample(String entry, Metric metric) {
        return new Sample(figures(entry, metric).stream().mapToDouble(Double::doubleValue));
    }

    /** Returns the entries that have figures, the best first. */
    List<String> ranking() {
        return entries().stream()
                .sorted(Comparator.comparingDouble(
                        entry -> sample(entry, metrics().getFirst()).median()))
                .toList();
    }
}
