package dev.weft.bench.load;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.regex.Matcher;

/** One kind of load, made by wrk. */
record Wrk(String path, int connections, String cores) {
    record Round(double cpuMicros, double perSecond, double p99Millis) {}

    /** Applies the load, and fails unless every request got a 2xx or 3xx. */
    Round run(Contender server, int seconds) throws IOException, InterruptedException {
        Duration before = server.cpuTime();
        String report = Commands.output(Commands.pinned(
                cores, List.of("wrk", "-t1", "-c" + connections, "-d" + seconds + "s", "--latency", server.url(path))));
        Duration cpu = server.cpuTime().minus(before);
        if (report.contains("Non-2xx") || report.contains("Socket errors")) {
            throw new IOException(server.name() + " failed some requests:\n" + report);
        }
        long requests =
                Long.parseLong(Commands.find("(\\d+) requests in", report).group(1));
        Matcher p99 = Commands.find("99%\\s+([\\d.]+)(us|ms|s)", report);
        double toMillis = p99.group(2).equals("us") ? 0.001 : p99.group(2).equals("ms") ? 1 : 1000;
        return new Round(
                cpu.toNanos() / 1000.0 / requests,
                Double.parseDouble(
                        Commands.find("Requests/sec:\\s+([\\d.]+)", report).group(1)),
                Double.parseDouble(p99.group(1)) * toMillis);
    }
}
