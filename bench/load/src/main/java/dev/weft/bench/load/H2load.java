package dev.weft.bench.load;

import dev.weft.bench.load.Window.Mark;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.stream.DoubleStream;

/** Load from h2load, in either version of HTTP. It logs each response, so all figures are those of the window. */
record H2load(Call call, int connections, int streams) implements Load {
    private static final Duration TAIL = Duration.ofMillis(50);

    @Override
    public Map<Metric, Double> apply(Contender server, Duration length) throws IOException, InterruptedException {
        Path log = server.workspace.file("h2load.log");
        Duration settling = Duration.ofMillis(300 + connections / 4);
        Words words = Words.of("h2load --tls13-ciphers " + Workspace.CIPHER_SUITE)
                .and(call.http2() ? "--npn-list=h2" : "--h1", "-c", connections, "-m", streams, "--log-file", log)
                .and("--duration", settling.plus(length).plus(TAIL).toMillis() + "ms", server.url(call));
        try (var h2load = new Command(server.cores.load, words, Map.of())) {
            Thread.sleep(settling);
            Mark start = Mark.now(server);
            Thread.sleep(length);
            var window = new Window(start, Mark.now(server));
            check(call, h2load.finish());
            try (var lines = Files.newBufferedReader(log)) {
                return window.figures(latencies(lines, window));
            }
        } finally {
            Files.deleteIfExists(log);
        }
    }

    /** Fails if h2load's report tells of a failed request, or of another protocol or suite than was asked for. */
    static void check(Call call, String report) throws IOException {
        Matcher failures = Command.find("(\\d+) failed, (\\d+) errored, (\\d+) timeout", report);
        if (!failures.group().equals("0 failed, 0 errored, 0 timeout")) {
            throw new IOException("h2load: " + failures.group());
        }
        Command.find("Application protocol: " + (call.http2() ? "h2" : "http/1.1"), report);
        if (call.secure()) {
            Command.find("Cipher: " + Workspace.CIPHER_SUITE, report);
        }
    }

    /** Reads lines of start, status and latency, and keeps the responses that came in the window. All must be 200. */
    static Sample latencies(BufferedReader log, Window window) throws IOException {
        var latencies = DoubleStream.builder();
        for (String line; (line = log.readLine()) != null; ) {
            int status = line.indexOf('\t') + 1;
            if (!line.startsWith("200\t", status)) {
                throw new IOException("h2load logged a response that is not a 200: " + line);
            }
            long latency = Long.parseLong(line, status + 4, line.length(), 10);
            if (window.contains(Long.parseLong(line, 0, status - 1, 10) + latency)) {
                latencies.add((double) latency);
            }
        }
        return new Sample(latencies.build());
    }
}
