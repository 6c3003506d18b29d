package dev.weft.bench.load;

import dev.weft.bench.load.Window.Mark;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.stream.DoubleStream;

/**
 * Load from h2load, in either version of HTTP. It logs each response, so all figures are those of the window. It is
 * killed after that, since at the end of its own duration it sometimes waits for ever.
 */
record H2load(Call call, int connections, int streams) implements Load {
    private static final int LOG_LINE_BYTES = 26;

    @Override
    public Map<Metric, Double> apply(Contender server, Duration length) throws IOException, InterruptedException {
        Path log = Files.write(server.workspace.file("h2load.log"), new byte[0]);
        Words words = Words.of("h2load --tls13-ciphers " + Workspace.CIPHER_SUITE)
                .and(call.http2() ? "--npn-list=h2" : "--h1", "-c", connections, "-m", streams, "--log-file", log)
                .and("--duration", length.toSeconds() + 60, server.url(call));
        Window window;
        try (var h2load = new Command(server.cores.load, words, Map.of())) {
            Window.settle(server, h2load, connections, () -> Files.size(log) / LOG_LINE_BYTES / streams);
            Mark start = Mark.now(server);
            Thread.sleep(length);
            window = new Window(start, Mark.now(server));
            h2load.checkAlive();
            long open = Linux.openSockets(h2load.handle());
            if (open < connections) {
                throw new IOException("only " + open + " of " + connections + " connections stayed open");
            }
            check(call, h2load.output());
        }
        try (var lines = Files.newBufferedReader(log)) {
            return window.figures(latencies(lines, window));
        }
    }

    /** Fails if h2load tells of another protocol or suite than was asked for. */
    static void check(Call call, String report) throws IOException {
        Command.find("Application protocol: " + (call.http2() ? "h2" : "http/1.1"), report);
        if (call.secure()) {
            Command.find("Cipher: " + Workspace.CIPHER_SUITE, report);
        }
    }

    /**
     * Reads lines of start, status and latency, and keeps the responses that came in the window. All must be 200, and a
     * failed stream is -1. The last line is left out, as the kill may have cut it.
     */
    static Sample latencies(BufferedReader log, Window window) throws IOException {
        var latencies = DoubleStream.builder();
        for (String line = log.readLine(), next; (next = log.readLine()) != null; line = next) {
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
