package dev.weft.bench.load;

import java.util.stream.DoubleStream;

/** Some measurements of one thing. An empty sample has no statistics. */
final class Sample {
    private final double[] sorted;

    Sample(DoubleStream values) {
        sorted = values.sorted().toArray();
    }

    int size() {
        return sorted.length;
    }

    boolean isEmpty() {
        return sorted.length == 0;
    }

    double min() {
        return sorted[0];
    }

    double max() {
        return sorted[sorted.length - 1];
    }

    double median() {
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    /** Returns the least value that so many percent of all do not exceed. */
    double percentile(int percent) {
        return sorted[(int) Math.ceilDiv((long) sorted.length * percent, 100) - 1];
    }
}
