package dev.weft.bench.load;

import dev.weft.bench.load.Wrk.Round;
import dev.weft.bench.load.peers.Floor;
import dev.weft.bench.load.peers.NettyPeer;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * Compares the reference app with Netty and the floor, and prints Markdown. The system properties {@code warmup} and
 * {@code seconds} set the length of the warm-up and of a round, and {@code rounds} their number.
 */
public final class Benchmark {
    private static final int WARMUP = Integer.getInteger("warmup", 15);
    private static final int SECONDS = Integer.getInteger("seconds", 5);
    private static final int ROUNDS = Integer.getInteger("rounds", 5);

    private Benchmark() {}

    /** Takes the path of the reference app's jar. */
    public static void main(String[] args) throws IOException, InterruptedException {
        run("Server on one core, load on the other", args[0], "0", "1");
        run("Server and load sharing two cores", args[0], "0,1", "0,1");
    }

    private static void run(String title, String appJar, String serverCores, String loadCores)
            throws IOException, InterruptedException {
        List<String> app = List.of(Commands.jdkTool("java"), "-jar", appJar, "--port");
        try (var floor = Contender.start("Floor", peer(Floor.class), serverCores);
                var netty = Contender.start("Netty", peer(NettyPeer.class), serverCores);
                var weft = Contender.start("Weft", app, serverCores)) {
            var rounds = interleave(List.of(floor, netty, weft), new Wrk("/plaintext", 128, loadCores));
            System.out.println("\n" + title + ":\n");
            System.out.println("| Server | CPU per request, µs (range) | To the floor | To Netty | Requests/s | p99, ms"
                    + " | Heap per idle connection, B |\n|---|---|---|---|---|---|---|");
            double floorCpu = median(rounds.getOrDefault(floor, List.of()), Round::cpuMicros);
            double nettyCpu = median(rounds.getOrDefault(netty, List.of()), Round::cpuMicros);
            for (var entry : rounds.entrySet()) {
                List<Round> own = entry.getValue();
                double cpu = median(own, Round::cpuMicros);
                var range = own.stream().mapToDouble(Round::cpuMicros).summaryStatistics();
                System.out.printf(
                        Locale.ROOT,
                        "| %s | %.2f (%.2f to %.2f) | %.2f | %.2f | %,.0f | %.1f | %,d |%n",
                        entry.getKey().name(),
                        cpu,
                        range.getMin(),
                        range.getMax(),
                        cpu / floorCpu,
                        cpu / nettyCpu,
                        median(own, Round::perSecond),
                        median(own, Round::p99Millis),
                        IdleHeap.bytesPerConnection(entry.getKey(), 10_000));
            }
        }
    }

    /** Each round starts with another server, so that drift in the machine's speed falls on all alike. */
    private static Map<Contender, List<Round>> interleave(List<Contender> servers, Wrk load)
            throws IOException, InterruptedException {
        var rounds = new LinkedHashMap<Contender, List<Round>>();
        for (Contender server : servers) {
            load.run(server, WARMUP);
        }
        var order = new ArrayList<>(servers);
        for (int i = 0; i < ROUNDS; i++) {
            for (Contender server : order) {
                rounds.computeIfAbsent(server, _ -> new ArrayList<>()).add(load.run(server, SECONDS));
            }
            Collections.rotate(order, 1);
        }
        return rounds;
    }

    private static double median(List<Round> rounds, ToDoubleFunction<Round> figure) {
        double[] sorted = rounds.stream().mapToDouble(figure).sorted().toArray();
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    private static List<String> peer(Class<?> main) {
        return List.of(
                Commands.jdkTool("java"),
                "--enable-native-access=ALL-UNNAMED",
                "--sun-misc-unsafe-memory-access=allow",
                "-cp",
                System.getProperty("java.class.path"),
                main.getName());
    }
}
