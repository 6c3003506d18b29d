package dev.weft.bench.load;

import java.util.Locale;

/** What a round can measure. A scenario's headline is the first of these that it has. */
enum Metric {
    CPU_US("CPU per request", "µs", "%,.2f"),
    HEAP_BYTES("Heap per connection", "B", "%,.0f"),
    LAUNCH_MS("Launch to first response", "ms", "%,.0f"),
    PER_SECOND("Requests", "1/s", "%,.0f"),
    P99_MS("p99", "ms", "%,.1f"),
    MAX_MS("Maximum", "ms", "%,.1f");

    final String label;
    final String unit;
    private final String format;

    Metric(String label, String unit, String format) {
        this.label = label;
        this.unit = unit;
        this.format = format;
    }

    String heading() {
        return this == PER_SECOND ? "Requests/s" : label + ", " + unit;
    }

    String format(double value) {
        return String.format(Locale.ROOT, format, value);
    }
}
