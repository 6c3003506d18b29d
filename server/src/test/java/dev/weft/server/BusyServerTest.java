package dev.weft.server;

import static dev.weft.server.RawClient.request;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.net.ServerSocket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** A server whose cores or connections are all taken. */
class BusyServerTest extends ServerFixture {
    private static final int CORES = Runtime.getRuntime().availableProcessors();

    private final Semaphore entered = new Semaphore(0);
    private final CountDownLatch release = new CountDownLatch(1);

    @Test
    void aStopDoesNotWaitForHandlersThatComputeOnEveryCore() throws Exception {
        server = builder.start(_ -> {
            entered.release();
            while (release.getCount() > 0) {
                Thread.onSpinWait();
            }
            return Response.text("late");
        });
        try {
            var clients = new ArrayList<RawClient>();
            for (int i = 0; i < CORES; i++) {
                clients.add(connect().send(request("GET /")));
            }
            entered.acquire(CORES);

            server.stop(Duration.ofMillis(50));

            for (RawClient client : clients) {
                assertThatIOException().isThrownBy(client::reply).withMessageContaining("reset");
            }
            new ServerSocket(server.port(), 1, server.address().getAddress()).close();
            assertThat(log.take().getMessage()).contains("ignored their interrupt");
        } finally {
            release.countDown();
        }
    }

    @Test
    void aRequestThatWaitsForACoreIsNotTheClientsTimeout() throws Exception {
        builder.headTimeout(Duration.ofMillis(500)).stallTimeout(Duration.ofMillis(500));
        var client = start(request -> Response.text(request.text()));

        try (var _ = new BusyCarriers()) {
            client.send(request("PUT /", "Content-Length: 2") + "hi");
            // Another connection's timeout shows that the time has passed.
            connect().rest();
            connect().rest();
        }

        assertThat(client.reply().body()).isEqualTo("hi");
    }

    @Test
    void theServerStillReadsAndRefusesWhileEveryCoreIsTakenInTheMiddleOfALoad() throws Exception {
        var client = start(request -> Response.text("ok"));
        for (int i = 0; i < 500; i++) {
            client.get("/" + i);
        }

        try (var _ = new BusyCarriers()) {
            for (int i = 0; i < CORES; i++) {
                assertThat(connect().send("nonsense\r\n\r\n").reply().status()).isEqualTo(400);
            }
        }
    }

    @Test
    void aStopServesTheClientsThatWaitAtTheConnectionLimitAndKeepsToTheLimit() throws Exception {
        var mostOpen = new AtomicInteger();
        builder.maxConnections(1);
        var first = start(request -> {
                    mostOpen.accumulateAndGet(server.connectionCount(), Math::max);
                    request.onServerStop(release::countDown);
                    entered.release();
                    release.await();
                    return Response.text(request.target().path());
                })
                .send(request("GET /0", "Connection: close"));
        entered.acquire();
        var queued = new ArrayList<RawClient>();
        for (int i = 0; i < 5; i++) {
            queued.add(connect().send(request("GET /queued", "Connection: close")));
        }

        server.stop(Duration.ofSeconds(60));

        assertThat(first.reply().body()).isEqualTo("/0");
        for (RawClient client : queued) {
            assertThat(client.reply().body()).isEqualTo("/queued");
        }
        assertThat(mostOpen).hasValue(1);
    }

    @Test
    void aStopAlsoInterruptsTheBodyOfAHandlerThatHasKeptItsInterrupt() throws Exception {
        var bodyClosed = new CountDownLatch(1);
        start(_ -> {
                    entered.release();
                    try {
                        release.await();
                    } catch (InterruptedException e) {
                        Thread.currentThread().interrupt();
                    }
                    return Response.of("a/b", Body.of("late").onClose(() -> {
                        if (Thread.currentThread().isInterrupted()) {
                            bodyClosed.countDown();
                        }
                    }));
                })
                .send(request("GET /"));
        entered.acquire();

        server.stop(Duration.ZERO);

        assertThat(bodyClosed.getCount()).isZero();
    }
}
