package dev.weft.bench.load;

import java.io.IOException;
import java.net.Socket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Map;

/** Measures the heap that a connection holds once it has had its opening and one exchange, and has gone quiet. */
record IdleHeap(int connections, Talk opening, Talk exchange) implements Load {
    /** Something said on a connection. */
    interface Talk {
        void on(Socket socket) throws IOException;
    }

    @Override
    public Map<Metric, Double> apply(Contender server, Duration length) throws IOException, InterruptedException {
        var sockets = new ArrayList<Socket>();
        try {
            long before = 0;
            while (sockets.size() <= connections) {
                sockets.add(server.connect());
                // A reset leaves no port in TIME_WAIT, where it would slow the next connects.
                sockets.getLast().setSoLinger(true, 0);
                opening.on(sockets.getLast());
                exchange.on(sockets.getLast());
                // The first connection does not count, since it loads the classes.
                if (sockets.size() == 1) {
                    before = liveHeap(server);
                }
            }
            long during = liveHeap(server);
            // This shows that none was closed to save the memory.
            for (Socket socket : sockets) {
                exchange.on(socket);
            }
            return Map.of(Metric.HEAP_BYTES, (double) (during - before) / connections);
        } finally {
            for (Socket socket : sockets) {
                socket.close();
            }
        }
    }

    @Override
    public boolean isTimed() {
        return false;
    }

    @Override
    public int rounds(int asked) {
        return 1;
    }

    private static long liveHeap(Contender server) throws IOException, InterruptedException {
        return total(Command.run(Words.jdk("jcmd").and(server.handle().pid(), "GC.class_histogram"), Map.of()));
    }

    /** Reads the bytes that are live after a full collection from a class histogram. */
    static long total(String histogram) throws IOException {
        return Long.parseLong(
                Command.find("(?m)^Total\\s+\\d+\\s+(\\d+)", histogram).group(1));
    }
}
