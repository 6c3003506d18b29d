package dev.weft.bench.load;

import static dev.weft.bench.load.Call.PLAINTEXT;
import static dev.weft.bench.load.Metric.CPU_US;
import static dev.weft.bench.load.Target.atMost;
import static dev.weft.bench.load.Target.below;

import dev.weft.bench.load.Scenario.Entry;
import java.io.IOException;
import java.net.Socket;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Every comparison, with its targets. An entry takes half a minute, so the usual servers of a scenario are those that
 * its targets name and the nearest rivals.
 */
final class Scenarios {
    static final List<String> SERVERS = names("Weft Netty Vert.x Helidon Jetty Undertow JDK nginx Floor");

    private static final List<String> JAVA = SERVERS.subList(0, 7);
    private static final List<String> HTTP2 = SERVERS.subList(0, 6);

    private Scenarios() {}

    static List<Scenario> all() {
        var plain = new Wrk(PLAINTEXT, 128);
        Target[] plainTargets = {below("Netty"), below("nginx"), atMost(1.1, CPU_US, "Floor")};
        var sleep = new H2load(Call.SLEEP, 2000, 1);
        Target[] sleepTargets = {
            atMost(0.75, CPU_US, "Helidon"), atMost(1, Metric.P99_MS, "Helidon"), atMost(1, Metric.MAX_MS, "Helidon")
        };
        return List.of(
                of("plaintext", "/plaintext, 128 connections")
                        .run(plain, SERVERS)
                        .expect(plainTargets),
                of("pipelined", "/plaintext, pipelined 16 deep")
                        .run(new Wrk(PLAINTEXT, 128, 16), SERVERS)
                        .usually("Weft Netty Floor")
                        .expect(atMost(0.8, CPU_US, "Netty")),
                of("json", "/json, 128 connections")
                        .run(new Wrk(Call.JSON, 128), JAVA)
                        .usually("Weft Netty Vert.x")
                        .expect(atMost(0.9, CPU_US, "Vert.x")),
                of("h2", "HTTP/2, 16 connections of 32 streams")
                        .run(new H2load(PLAINTEXT.withHttp2(), 16, 32), HTTP2)
                        .usually("Weft Netty Vert.x")
                        .expect(atMost(0.67, CPU_US, "Vert.x")),
                of("tls", "HTTP/1.1 over TLS, 128 connections")
                        .run(new Wrk(PLAINTEXT.withTls(), 128), JAVA)
                        .expect(Target.belowAll(JAVA.subList(1, JAVA.size()))),
                of("tls-h2", "HTTP/2 over TLS, 16 connections of 32 streams")
                        .run(new H2load(PLAINTEXT.withTls().withHttp2(), 16, 32), HTTP2)
                        .expect(Target.belowAll(HTTP2.subList(1, HTTP2.size()))),
                of("sleep", "/sleep/10, 2,000 connections")
                        .run(sleep, JAVA)
                        .usually("Weft Helidon")
                        .expect(sleepTargets),
                of("file-4k", "A file of 4 KB, 128 connections")
                        .run(new Wrk(Call.SMALL_FILE, 128), names("Weft nginx"))
                        .expect(atMost(1.1, CPU_US, "nginx")),
                of("file-1m", "A file of 1 MB, 16 connections")
                        .run(new Wrk(Call.LARGE_FILE, 16), names("Weft nginx"))
                        .expect(atMost(1.1, CPU_US, "nginx")),
                of("websocket", "WebSocket echo of 64 B, 128 connections")
                        .run(new Echo(128), names("Weft Netty"))
                        .expect(atMost(1.2, CPU_US, "Netty")),
                of("idle", "10,000 idle connections")
                        .run(new IdleHeap(10_000, _ -> {}, Http::exchange), JAVA)
                        .run(new IdleHeap(10_000, _ -> {}, Http::exchange), names("Floor"))
                        .expect(Target.heapAtMost(1024)),
                of("sockets", "10,000 idle WebSockets")
                        .run(new IdleHeap(10_000, Scenarios::openSocket, WebSockets::exchange), names("Weft Netty"))
                        .expect(),
                of("launch", "A hello program")
                        .add(new Entry("Weft", "Weft", Program.java("WeftHello", "weft"), new Launch()))
                        .add(new Entry("JDK", "JDK", Program.java("JdkHello", ""), new Launch()))
                        .run(new Launch(), HTTP2.subList(1, HTTP2.size()))
                        .usually("Weft JDK Netty Helidon")
                        .expect(atMost(1, Metric.LAUNCH_MS, "JDK")),
                of("routes", "1,000 routes against 10")
                        .add(routes("Weft, 10", 10))
                        .add(routes("Weft, 1,000", 1000))
                        .expect(Target.growth(1.1, "Weft, 1,000", "Weft, 10")),
                of("connections", "10,000 connections against 128")
                        .add(connections("Weft, 128", "Weft", 128))
                        .add(connections("Weft, 10,000", "Weft", 10_000))
                        .add(connections("Floor, 128", "Floor", 128))
                        .add(connections("Floor, 10,000", "Floor", 10_000))
                        .expect(Target.growthBeside(1.1, "Weft, 10,000", "Weft, 128", "Floor, 10,000", "Floor, 128")),
                new Draft("plaintext-2", "/plaintext, sharing both cores", Cores.SHARED)
                        .run(plain, SERVERS)
                        .usually("Weft Netty nginx Floor")
                        .expect(plainTargets),
                new Draft("sleep-2", "/sleep/10, sharing both cores", Cores.SHARED)
                        .run(sleep, JAVA)
                        .usually("Weft Helidon")
                        .expect(sleepTargets));
    }

    private static void openSocket(Socket socket) throws IOException {
        WebSockets.open(socket, WebSockets.OFFER_COMPRESSION);
    }

    private static Entry connections(String label, String server, int count) {
        return new Entry(label, server, Program.named(server), new Wrk(PLAINTEXT, count));
    }

    /** Returns a load of 800 paths in no order, spread evenly over all GET routes of a table of this size. */
    private static Entry routes(String label, int count) {
        var paths = new ArrayList<String>();
        for (int i = 0; i < 100; i++) {
            String resource = "/api/v1/resource" + (100 + i % (count / 10));
            String item = resource + "/" + (5000 + i);
            Collections.addAll(paths, resource, resource + "/search");
            Stream.of("", "/history", "/comments", "/comments/17", "/tags/urgent", "/files/2024/notes.txt")
                    .forEach(rest -> paths.add(item + rest));
        }
        Collections.shuffle(paths, new Random(1));
        Program program = Program.java("WeftRoutes", "weft").with("--routes", count);
        return new Entry(label, "Weft", program, new Wrk(PLAINTEXT.withPaths(paths), 128));
    }

    private static List<String> names(String names) {
        return List.of(names.split(" ", -1));
    }

    private static Draft of(String name, String title) {
        return new Draft(name, title, Cores.APART);
    }

    private static final class Draft {
        private final String name;
        private final String title;
        private final Cores cores;
        private final List<Entry> entries = new ArrayList<>();
        private List<String> usual = SERVERS;

        Draft(String name, String title, Cores cores) {
            this.name = name;
            this.title = title;
            this.cores = cores;
        }

        Draft add(Entry entry) {
            entries.add(entry);
            return this;
        }

        Draft run(Load load, List<String> servers) {
            for (String server : servers) {
                Program program = Program.named(server);
                add(new Entry(server, server, load.call().secure() ? program.withTls() : program, load));
            }
            return this;
        }

        Draft usually(String servers) {
            usual = names(servers);
            return this;
        }

        Scenario expect(Target... targets) {
            return new Scenario(name, title, cores, Set.copyOf(usual), List.copyOf(entries), List.of(targets));
        }
    }
}
