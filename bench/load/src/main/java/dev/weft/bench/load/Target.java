package dev.weft.bench.load;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A limit that Weft's figures must keep to in each of some ratios. A strict limit must not be reached. */
record Target(String text, Metric metric, double limit, boolean strict, List<Ratio> ratios) {
    private static final String WEFT = "Weft";

    /** The product of some entries' figures, over the product of others' and a constant, within one round. */
    record Ratio(List<String> above, List<String> under, double constant) {
        static Ratio of(String above, String under) {
            return new Ratio(List.of(above), List.of(under), 1);
        }

        /** Returns the ratio in each round, or nothing if an entry has no figures. */
        Sample in(Outcome outcome, Metric metric) {
            if (metric == Metric.MAX_MS && above.size() == 1 && under.size() == 1) {
                // A median of maxima would hide a stall in fewer than half of the rounds.
                Sample ours = outcome.sample(above.getFirst(), metric);
                Sample theirs = outcome.sample(under.getFirst(), metric);
                boolean known = !ours.isEmpty() && !theirs.isEmpty();
                return new Sample(known ? DoubleStream.of(ours.max() / theirs.max()) : DoubleStream.empty());
            }
            int rounds = outcome.figures(above.getFirst(), metric).size();
            return new Sample(IntStream.range(0, rounds)
                    .mapToDouble(
                            i -> product(above, outcome, metric, i) / product(under, outcome, metric, i) / constant)
                    .filter(Double::isFinite));
        }

        private static double product(List<String> entries, Outcome outcome, Metric metric, int round) {
            return entries.stream()
                    .map(entry -> outcome.figures(entry, metric))
                    .mapToDouble(figures -> round < figures.size() ? figures.get(round) : Double.NaN)
                    .reduce(1, (a, b) -> a * b);
        }
    }

    static Target below(String peer) {
        return new Target("below " + peer, Metric.CPU_US, 1, true, List.of(Ratio.of(WEFT, peer)));
    }

    static Target belowAll(List<String> peers) {
        List<Ratio> ratios = peers.stream().map(peer -> Ratio.of(WEFT, peer)).toList();
        return new Target("below every Java peer", Metric.CPU_US, 1, true, ratios);
    }

    static Target atMost(double limit, Metric metric, String peer) {
        return new Target(share(limit, peer), metric, limit, false, List.of(Ratio.of(WEFT, peer)));
    }

    static Target heapAtMost(int bytes) {
        var ratio = new Ratio(List.of(WEFT), List.of(), bytes);
        return new Target(
                "at most " + Metric.HEAP_BYTES.format(bytes) + " B", Metric.HEAP_BYTES, 1, false, List.of(ratio));
    }

    static Target growth(double limit, String large, String small) {
        return new Target(
                "grows at most " + limit + " times", Metric.CPU_US, limit, false, List.of(Ratio.of(large, small)));
    }

    static Target growthBeside(double limit, String large, String small, String floorLarge, String floorSmall) {
        var ratio = new Ratio(List.of(large, floorSmall), List.of(small, floorLarge), 1);
        return new Target("grows " + share(limit, "the floor's growth"), Metric.CPU_US, limit, false, List.of(ratio));
    }

    private static String share(double limit, String whole) {
        return limit == 1 ? "no more than " + whole : "at most " + limit + " of " + whole;
    }

    /** Returns the ratio whose median is highest, or nothing if any was not measured. */
    Optional<Ratio> worst(Outcome outcome) {
        if (ratios.stream().anyMatch(ratio -> ratio.in(outcome, metric).isEmpty())) {
            return Optional.empty();
        }
        return ratios.stream()
                .max(Comparator.comparingDouble(
                        ratio -> ratio.in(outcome, metric).median()));
    }

    boolean isMetBy(double ratio) {
        return strict ? ratio < limit : ratio <= limit;
    }
}
