package dev.weft.server;

import static dev.weft.server.RawClient.request;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TimeoutTest extends ServerFixture {
    private static final Duration SHORT = Duration.ofMillis(200);
    private static final Handler WHOLE = request -> Response.text(request.text());

    @Test
    void aHeadThatTricklesIsA408HoweverSteadilyItComes() throws Exception {
        builder.headTimeout(SHORT);
        var client = start(WHOLE).send("GET / HTTP/1.1\r\nA: ");

        await(() -> {
            try {
                return client.send("a").socket.getInputStream().available() > 0;
            } catch (IOException e) {
                throw new AssertionError(e);
            }
        });

        assertThat(client.rest()).startsWith("HTTP/1.1 408").contains("200 ms (headTimeout)");
    }

    @Test
    void aConnectionThatNeverSpeaksIsClosedWithoutAWord() throws IOException {
        builder.headTimeout(SHORT);

        assertThat(start(WHOLE).rest()).isEmpty();
    }

    @Test
    void anIdleConnectionIsClosedWithoutAWord() throws IOException {
        builder.idleTimeout(SHORT);
        var client = start(WHOLE);

        client.send(request("GET /") + "\r\n").reply();

        assertThat(client.rest()).isEmpty();
    }

    @Test
    void aLargeLastResponseLeavesTheSocketHalfOpenForAClientThatPauses() throws Exception {
        String large = "x".repeat(100_000);
        var client = start(request -> Response.text(large)).send(request("GET /", "Connection: close"));
        assertThat(client.rest()).endsWith(large);

        // A closed socket would answer the first byte with a reset, and a later write would fail.
        assertThatNoException().isThrownBy(() -> {
            for (int i = 0; i < 5; i++) {
                client.send("x");
                Thread.sleep(10);
            }
        });
    }

    @Test
    void aStalledBodyIsA408() throws IOException {
        builder.stallTimeout(SHORT);

        assertThat(start(WHOLE)
                        .send(request("PUT /", "Content-Length: 2") + "a")
                        .rest())
                .startsWith("HTTP/1.1 408")
                .contains("stallTimeout");
    }

    @Test
    void anUnreadBodyThatNeverComesClosesTheConnection() throws IOException {
        builder.stallTimeout(SHORT);
        var client = start(request -> Response.text("early"));

        assertThat(client.send(request("PUT /", "Content-Length: 2")).reply().body())
                .isEqualTo("early");
        assertThat(client.rest()).isEmpty();
    }

    @Test
    void aSlowHandlerIsNoTimeout() throws Exception {
        builder.stallTimeout(SHORT).idleTimeout(SHORT);
        var release = new CountDownLatch(1);
        var slow = start(request -> {
            if (request.bodyLength().orElseThrow() > 0) {
                release.await();
            }
            return WHOLE.handle(request);
        });
        slow.send(request("PUT /", "Content-Length: 2") + "hi");

        // Another connection's timeout shows that the time has passed.
        connect().send(request("GET /")).rest();
        release.countDown();

        assertThat(slow.reply().body()).isEqualTo("hi");
    }

    @ParameterizedTest
    @ValueSource(strings = {"bytes", "writer", "file"})
    void aClientThatNeverReadsIsDropped(String kind, @TempDir Path folder) throws Exception {
        builder.stallTimeout(SHORT);
        try (var sparse = new RandomAccessFile(folder.resolve("f").toFile(), "rw")) {
            sparse.setLength(50_000_000);
        }
        var client = start(request -> Response.of(
                "a/b",
                switch (kind) {
                    case "bytes" -> Body.of("x".repeat(50_000_000));
                    case "writer" -> Body.writer(out -> out.write(new byte[50_000_000]));
                    default -> Body.file(folder.resolve("f"));
                }));

        assertThat(client.send(request("GET /")).head().status()).isEqualTo(200);
        await(() -> server.connectionCount() == 0);
    }

    @Test
    void zeroAndForeverBothMeanNoLimit() throws Exception {
        var now = new AtomicReference<>(Instant.EPOCH);
        var sweeps = new Semaphore(0);
        builder.clock(() -> {
            sweeps.release();
            return now.get();
        });
        builder.headTimeout(Duration.ZERO).stallTimeout(Duration.ZERO);
        builder.idleTimeout(ChronoUnit.FOREVER.getDuration()).stopTimeout(ChronoUnit.FOREVER.getDuration());
        var idle = start(WHOLE);
        idle.get("/");
        var inHead = connect().send("GET / HT");
        var inBody = connect().send(request("PUT /", "Content-Length: 2") + "h");

        for (int year = 1; year <= 2; year++) {
            sweeps.drainPermits();
            sweeps.acquire(2);
            now.set(Instant.EPOCH.plus(Duration.ofDays(365L * year)));
        }

        assertThat(idle.get("/").status()).isEqualTo(200);
        assertThat(inHead.send("TP/1.1\r\nHost: a\r\n\r\n").reply().status()).isEqualTo(200);
        assertThat(inBody.send("i").reply().body()).isEqualTo("hi");
        server.close();
    }
}
