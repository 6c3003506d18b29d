package dev.weft.server;

import static dev.weft.server.RawClient.request;
import static dev.weft.server.ServerFixture.await;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.server.internal.io.Poller;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.net.Socket;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** After a pause of the process, the timer may run before the loop. What lies in a socket by then has come in time. */
class PausedProcessTest {
    private interface Sending {
        void send() throws IOException;
    }

    private final AtomicLong now = new AtomicLong();
    private final AtomicLong sweeps = new AtomicLong();
    private final Semaphore loopMayRun = new Semaphore(1, true);
    private final Semaphore timerMayRun = new Semaphore(1, true);
    private final Semaphore reading = new Semaphore(0);
    private BareTransport server;
    private RawClient client;

    @BeforeEach
    void start() throws Exception {
        server = BareTransport.start(this::countBytes, this::readClock, this::pausable);
        client = new RawClient(server.address(), new Socket());
        await(() -> server.transport().connectionCount() == 1);
    }

    @AfterEach
    void stop() throws IOException {
        client.close();
        server.close();
    }

    @Test
    void aClientThatSendsNothingDuringThePauseTimesOut() throws Exception {
        pauseWhile(() -> {});

        assertThat(client.rest()).isEmpty();
    }

    @Test
    void aFirstRequestIsServed() throws Exception {
        pauseWhile(() -> client.send(request("GET /")));

        assertThat(client.reply().body()).isEqualTo("0");
    }

    @Test
    void theRestOfALargeHeadIsServed() throws Exception {
        client.send("GET / HTTP/1.1\r\n");
        await(() -> server.transport().bytesRead() > 0);

        pauseWhile(() -> client.send("Host: a\r\nLarge: " + "a".repeat(40_000) + "\r\n\r\n"));

        assertThat(client.reply().body()).isEqualTo("0");
    }

    @Test
    void aRequestOnAnIdleConnectionIsServedAndSoIsTheNext() throws Exception {
        client.get("/");

        pauseWhile(() -> client.send(request("GET /")));

        assertThat(client.reply().body()).isEqualTo("0");
        assertThat(client.get("/").body()).isEqualTo("0");
    }

    @Test
    void aPieceOfABodyCountsAsProgress() throws Exception {
        client.send(request("PUT /", "Content-Length: 4", "Expect: 100-continue"))
                .reply();

        pauseWhile(() -> client.send("ab"));

        assertThat(client.send("cd").reply().body()).isEqualTo("4");
    }

    @Test
    void aStreamWhoseDataLiesBehindThatOfAnotherIsServed() throws Exception {
        var http2 = new RawHttp2(client).post(1, "/").post(3, "/").ping();
        reading.acquire(2);

        pauseWhile(() -> http2.body(1, "a".repeat(70_000)).body(3, "ab"));

        assertThat(http2.responses(2)).isEqualTo(Map.of(1, "70000", 3, "2"));
    }

    /** Stops both threads, lets all timeouts pass, and then gives the timer several sweeps before the loop goes on. */
    private void pauseWhile(Sending sending) throws Exception {
        awaitSweeps();
        loopMayRun.acquire();
        timerMayRun.acquire();
        try {
            sending.send();
            now.addAndGet(10 * BareTransport.TIMEOUT.toNanos());
        } finally {
            timerMayRun.release();
            awaitSweeps();
            loopMayRun.release();
        }
    }

    private void awaitSweeps() throws InterruptedException {
        long before = sweeps.get();
        await(() -> sweeps.get() > before + 3);
    }

    private Response countBytes(Request request) throws IOException {
        reading.release();
        return Response.text(String.valueOf(request.bytes().length()));
    }

    private long readClock() {
        pass(timerMayRun);
        sweeps.incrementAndGet();
        return now.get();
    }

    private Poller pausable(Poller real) {
        return (Poller) Proxy.newProxyInstance(
                Poller.class.getClassLoader(), new Class<?>[] {Poller.class}, (_, method, arguments) -> {
                    if (method.getName().equals("dispatch")) {
                        pass(loopMayRun);
                    }
                    return method.invoke(real, arguments);
                });
    }

    private static void pass(Semaphore gate) {
        gate.acquireUninterruptibly();
        gate.release();
    }
}
