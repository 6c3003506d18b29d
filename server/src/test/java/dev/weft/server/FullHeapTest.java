package dev.weft.server;

import static dev.weft.server.RawClient.request;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A real heap that is full for a moment. The property {@code weft.fullHeapRuns} sets the number of runs. */
class FullHeapTest {
    private static final List<String> ROUTES = List.of("/quick", "/sleep", "/quick", "/socket");

    /** This outlasts the time for which a server tries to recover. */
    private static final Duration LONGEST_OUTAGE = Duration.ofSeconds(60);

    private static final int CLIENT_TIMEOUT_MILLIS = 2000;

    enum Start {
        /** The request that fills the heap is the server's first, so most classes have yet to be initialized. */
        COLD,
        WARM_OFFLOADED,
        WARM_INLINE
    }

    private InetSocketAddress address;

    static Stream<Arguments> runs() {
        return IntStream.range(0, Integer.getInteger("weft.fullHeapRuns", 3))
                .mapToObj(run -> Arguments.of(Start.values()[run % 3], 1 + run % 2, run / 6 % 2 == 1));
    }

    @ParameterizedTest(name = "{0}, {1} cores, awaited: {2}")
    @MethodSource("runs")
    void theServerServesOnOrTheProcessFails(Start start, int cores, boolean awaited, @TempDir Path folder)
            throws Exception {
        var options = List.of("-Xmx48m", "-XX:ActiveProcessorCount=" + cores);
        try (var child = new ChildJvm(folder, options, FullHeapProgram.class, String.valueOf(awaited))) {
            address = new InetSocketAddress(InetAddress.getLoopbackAddress(), Integer.parseInt(child.readLine()));
            fillHeapUnderLoad(child, start);

            boolean servesOn = awaitRecovery(child);
            if (servesOn) {
                answers("/stop");
            }

            assertThat(child.process.waitFor(LONGEST_OUTAGE)).as(child.errors()).isTrue();
            if (child.process.exitValue() == 0) {
                assertThat(servesOn)
                        .as("status 0 without a stop: %s", child.errors())
                        .isTrue();
                assertThat(child.readLine()).isEqualTo("stopped");
            }
            if (Boolean.getBoolean("weft.verbose")) {
                System.out.println(child.process.exitValue() == 0 ? "served on" : "failed loudly");
            }
        }
    }

    @Test
    void socketsThatWerePolledOrClosedInAFullHeapAreSelectedOrClosedAfterwards(@TempDir Path folder) throws Exception {
        try (var child = new ChildJvm(folder, List.of("-Xmx16m"), FullHeapSocketsProgram.class)) {
            assertThat(child.readLine()).isEqualTo("2 failures, 1 open, 1 ready");
        }
    }

    @Test
    void aHeapThatStaysFullEndsAProcessThatOnlyServesWithStatus1(@TempDir Path folder) throws Exception {
        var options = List.of("-Xmx16m", "-XX:+UseSerialGC");
        try (var child = new ChildJvm(folder, options, FailingProgram.class, "fills the heap")) {
            assertThat(child.process.waitFor()).as(child.errors()).isOne();
        }
    }

    private void fillHeapUnderLoad(ChildJvm child, Start start) throws IOException {
        try (ExecutorService clients = Executors.newCachedThreadPool();
                var filler = connect()) {
            try {
                filler.socket.setSoTimeout((int) LONGEST_OUTAGE.toMillis() / 2);
                if (start != Start.COLD) {
                    ROUTES.forEach(route -> clients.execute(() -> keepAsking(route, child)));
                    warmUp(filler, start == Start.WARM_INLINE);
                }
                filler.send(request("GET /fill", "Fill: yes"));
                assertThat(child.readLine()).isEqualTo("filling");
                if (start == Start.COLD) {
                    ROUTES.forEach(route -> clients.execute(() -> keepAsking(route, child)));
                }
                awaitAnyEnd(filler);
            } finally {
                clients.shutdownNow();
            }
        }
    }

    private static void warmUp(RawClient client, boolean inline) throws IOException {
        for (int i = 0; i < 20; i++) {
            client.get("/sleep");
        }
        // Only the leader of a loop is ever a platform thread.
        for (int i = 0; inline && i < 20_000 && !client.get("/fill").body().equals("platform"); ) {
            i++;
        }
    }

    private static void awaitAnyEnd(RawClient filler) {
        try {
            filler.reply();
        } catch (IOException closed) {
            // The connection that the full heap hits may be closed.
        }
    }

    /** Acts as a light client, which connects again after each failure and each tenth request. */
    private void keepAsking(String route, ChildJvm child) {
        try {
            while (!child.process.waitFor(2, TimeUnit.MILLISECONDS)) {
                try (var client = connect()) {
                    for (int i = 0; i < 10 && !child.process.waitFor(2, TimeUnit.MILLISECONDS); i++) {
                        client.get(route);
                    }
                } catch (IOException expectedWhileFull) {
                    // The next connection may succeed.
                }
            }
        } catch (InterruptedException done) {
            // The heap is free again.
        }
    }

    /** Returns true once every route answers on new connections, which reach all loops, and false if the process has ended. */
    private boolean awaitRecovery(ChildJvm child) throws Exception {
        long start = System.nanoTime();
        while (!ROUTES.stream().flatMap(route -> Stream.of(route, route)).allMatch(this::answers)) {
            if (child.process.waitFor(100, TimeUnit.MILLISECONDS)) {
                return false;
            }
            assertThat(Duration.ofNanos(System.nanoTime() - start))
                    .as("the server neither answers nor ends: %s", child.errors())
                    .isLessThan(LONGEST_OUTAGE);
        }
        return true;
    }

    private boolean answers(String route) {
        try (var client = connect()) {
            return client.get(route).status() == 200;
        } catch (IOException e) {
            return false;
        }
    }

    private RawClient connect() throws IOException {
        var client = new RawClient(address, new Socket());
        client.socket.setSoTimeout(CLIENT_TIMEOUT_MILLIS);
        return client;
    }
}
