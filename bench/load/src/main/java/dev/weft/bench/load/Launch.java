package dev.weft.bench.load;

import java.io.IOException;
import java.net.Socket;
import java.time.Duration;
import java.util.Map;

/** Times a new process, from its launch to the last byte of its first response. */
record Launch() implements Load {
    @Override
    public Map<Metric, Double> apply(Contender server, Duration length) throws IOException, InterruptedException {
        server.close();
        long start = System.nanoTime();
        server.relaunch();
        try (Socket socket = server.connect()) {
            Http.exchange(socket);
            return Map.of(Metric.LAUNCH_MS, (System.nanoTime() - start) / 1e6);
        }
    }

    @Override
    public boolean isTimed() {
        return false;
    }
}
