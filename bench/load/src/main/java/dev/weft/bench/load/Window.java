package dev.weft.bench.load;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;

/** The part of a round that counts: it opens once all connections are in use, and ends before any closes. */
record Window(Mark start, Mark end) {
    static final Duration SETTLING = Duration.ofMillis(100);
    private static final int SETTLING_TURNS = 3;

    /** Counts the turns that all connections together have had, each a request or a batch of them. */
    interface Turns {
        long soFar() throws IOException;
    }

    /** A moment since the epoch, as h2load logs it, and the server's CPU time until then. */
    record Mark(long micros, long cpuNanos) {
        static Mark now(Contender server) throws IOException {
            long cpuNanos = server.cpuNanos();
            return new Mark(ChronoUnit.MICROS.between(Instant.EPOCH, Instant.now()), cpuNanos);
        }
    }

    /** Waits until a window may open. */
    static void settle(Contender server, Command load, int connections, Turns turns)
            throws IOException, InterruptedException {
        server.await(connections + " connections to be served", () -> {
            load.checkAlive();
            return turns.soFar() >= (long) SETTLING_TURNS * connections && server.openSockets() > connections;
        });
        Thread.sleep(SETTLING);
    }

    boolean contains(long micros) {
        return start.micros <= micros && micros < end.micros;
    }

    Map<Metric, Double> figures(double requests, double p99Micros, double maxMicros) throws IOException {
        if (requests == 0) {
            throw new IOException("no request was answered in a whole round");
        }
        return Map.of(
                Metric.CPU_US, (end.cpuNanos - start.cpuNanos) / 1e3 / requests,
                Metric.PER_SECOND, requests * 1e6 / (end.micros - start.micros),
                Metric.P99_MS, p99Micros / 1e3,
                Metric.MAX_MS, maxMicros / 1e3);
    }

    /** Takes the latency of each response in the window, in microseconds. */
    Map<Metric, Double> figures(Sample latencies) throws IOException {
        return latencies.isEmpty()
                ? figures(0, 0, 0)
                : figures(latencies.size(), latencies.percentile(99), latencies.max());
    }
}
