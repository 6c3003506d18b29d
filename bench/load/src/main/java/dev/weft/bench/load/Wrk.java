package dev.weft.bench.load;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.weft.bench.load.Window.Mark;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.regex.Matcher;

/**
 * HTTP/1.1 load from wrk, with {@code depth} requests in each write. Its script counts requests in shared memory, which
 * lets a window leave out connecting and closing. Only the latencies cover the whole run.
 */
record Wrk(Call call, int connections, int depth) implements Load {
    record Latency(double p99Micros, double maxMicros) {}

    Wrk(Call call, int connections) {
        this(call, connections, 1);
    }

    @Override
    public Map<Metric, Double> apply(Contender server, Duration length) throws IOException, InterruptedException {
        Path counterFile = Files.write(server.workspace.file("counter"), new byte[Double.BYTES]);
        try (var arena = Arena.ofConfined();
                var channel = FileChannel.open(counterFile, READ, WRITE);
                var wrk = start(server, length, counterFile)) {
            MemorySegment counter = channel.map(FileChannel.MapMode.READ_WRITE, 0, Double.BYTES, arena);
            Window.settle(server, wrk, connections, () -> (long) counter.get(JAVA_DOUBLE, 0) / depth);
            Mark start = Mark.now(server);
            double before = counter.get(JAVA_DOUBLE, 0);
            Thread.sleep(length);
            var window = new Window(start, Mark.now(server));
            double requests = counter.get(JAVA_DOUBLE, 0) - before;
            Linux.signal(wrk.handle(), Linux.SIGINT);
            Latency latency = read(wrk.finish());
            return window.figures(requests, latency.p99Micros, latency.maxMicros);
        }
    }

    private Command start(Contender server, Duration length, Path counter) throws IOException {
        Words words = Words.of("wrk --threads 1 --timeout 20s")
                .and("--connections", connections, "--duration", length.toSeconds() + 60)
                .and("--script", server.workspace.file("wrk.lua"), server.url(call));
        var environment = Map.of(
                "OPENSSL_CONF", server.workspace.file("openssl.cnf").toString(),
                "COUNTER", counter.toString(),
                "PATHS", String.join(" ", call.paths()),
                "DEPTH", Integer.toString(depth),
                "CONNECTIONS", Integer.toString(connections));
        return new Command(server.cores.load, words, environment);
    }

    /** Reads wrk's report, and fails if that tells of an error status or a broken connection. */
    static Latency read(String report) throws IOException {
        for (String line : report.lines().map(String::strip).toList()) {
            if (line.startsWith("Non-2xx") || line.startsWith("Socket errors")) {
                throw new IOException("wrk: " + line);
            }
        }
        Matcher latency = Command.find("p99 (\\d+) us, max (\\d+) us", report);
        return new Latency(Double.parseDouble(latency.group(1)), Double.parseDouble(latency.group(2)));
    }
}
