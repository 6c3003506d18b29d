package dev.weft.server;

import static dev.weft.server.RawClient.request;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Handlers that block or compute, while their path is offloaded and after it has come to run inline. The
 * query says what to do, so that the path does not give it away.
 */
class BlockingHandlersTest extends ServerFixture {
    /** Connections are dealt out in turn, so this many reach every loop. */
    private static final int LOOPS = Runtime.getRuntime().availableProcessors();

    enum Way {
        OFFLOADED,
        INLINE,
        ON_PLATFORM
    }

    private final Semaphore entered = new Semaphore(0);
    private final CountDownLatch release = new CountDownLatch(1);

    private Pipe pipe;

    private Response handle(Request request) throws Exception {
        switch (request.query().get("do").orElse("")) {
            case "park" -> {
                entered.release();
                try {
                    release.await();
                } catch (InterruptedException e) {
                    entered.release();
                }
            }
            case "spin" -> {
                entered.release();
                while (release.getCount() > 0) {
                    Thread.onSpinWait();
                }
            }
            case "read" -> {
                entered.release();
                pipe.source().read(ByteBuffer.allocate(1));
            }
            case "virtual" -> {
                return Response.text(Boolean.toString(Thread.currentThread().isVirtual()));
            }
            case "count" -> {
                entered.release();
                return Response.text("" + request.bytes().length());
            }
            case "nap" -> LockSupport.parkNanos(200_000);
            case "thread" -> {
                return Response.text(Long.toString(Thread.currentThread().threadId()));
            }
            default -> {}
        }
        return Response.text(request.target() + request.text());
    }

    /** Sends quick requests until two that were sent separately were served by one thread, which can only be the loop's. */
    private static RawClient makeInline(RawClient client) throws IOException {
        while (!client.get("/?do=thread")
                .body()
                .equals(client.get("/?do=thread").body())) {
            sendQuickRequests(client);
        }
        return client;
    }

    private RawClient start(Way way) throws IOException {
        RawClient client = start(this::handle);
        return switch (way) {
            case OFFLOADED -> client;
            case INLINE -> makeInline(client);
            case ON_PLATFORM -> moveToPlatform(client);
        };
    }

    private static RawClient moveToPlatform(RawClient client) throws IOException {
        while (client.get("/?do=virtual").body().equals("true")) {
            sendQuickRequests(client);
        }
        return client;
    }

    private static void sendQuickRequests(RawClient client) throws IOException {
        client.send((request("GET /") + request("PUT /")).repeat(50));
        for (int i = 0; i < 100; i++) {
            client.reply();
        }
    }

    private void assertAllLoopsServe() throws IOException {
        for (int i = 0; i < LOOPS; i++) {
            assertThat(connect().get("/other").body()).isEqualTo("/other");
        }
    }

    @ParameterizedTest
    @EnumSource
    void aParkedHandlerDelaysNoOtherConnection(Way way) throws Exception {
        var parked = start(way).send(request("GET /?do=park"));
        entered.acquire();

        assertAllLoopsServe();
        release.countDown();

        assertThat(parked.reply().body()).isEqualTo("/?do=park");
        assertThat(parked.get("/again").body()).isEqualTo("/again");
    }

    @ParameterizedTest
    @EnumSource
    void aComputingHandlerDelaysNoOtherConnectionWhileACoreIsFree(Way way) throws Exception {
        assumeTrue(LOOPS > 1, "needs a second core");
        var spinning = start(way).send(request("GET /?do=spin"));
        entered.acquire();

        try {
            assertAllLoopsServe();
        } finally {
            release.countDown();
        }

        assertThat(spinning.reply().body()).isEqualTo("/?do=spin");
    }

    @ParameterizedTest
    @EnumSource
    void aFinishedResponseDoesNotWaitForALaterPipelinedHandler(Way way) throws Exception {
        var client = start(way).send(request("GET /?first") + request("GET /?do=park") + request("GET /last"));

        assertThat(client.reply().body()).isEqualTo("/?first");
        release.countDown();
        assertThat(client.reply().body() + client.reply().body()).isEqualTo("/?do=park/last");
    }

    /** A platform thread that waits in the kernel counts as running, unlike one that is parked. */
    @Test
    void aHandlerThatWaitsInASystemCallDelaysNoOtherConnection() throws Exception {
        pipe = Pipe.open();
        try (var _ = pipe.source();
                var sink = pipe.sink()) {
            var reading = start(Way.ON_PLATFORM).send(request("GET /?do=read"));
            entered.acquire();
            assertAllLoopsServe();
            sink.write(ByteBuffer.allocate(1));
            assertThat(reading.reply().body()).isEqualTo("/?do=read");
            assertThat(reading.get("/?do=virtual").body()).isEqualTo("true");
        }
    }

    @Test
    void aPathThatWasNeverQuickGetsAVirtualThreadEvenFromAPlatformLeader() throws Exception {
        assertThat(start(Way.ON_PLATFORM).get("/new?do=virtual").body()).isEqualTo("true");
    }

    @ParameterizedTest
    @EnumSource
    void aClientThatPipelinesBodiesWithoutEndKeepsNoOtherWaiting(Way way) throws Exception {
        var hogs = new ArrayList<>(List.of(start(way)));
        while (hogs.size() < LOOPS) {
            hogs.add(connect());
        }
        String requests = (request("PUT /?do=count", "Content-Length: 5000") + "x".repeat(5000)).repeat(50);
        try (var threads = Executors.newCachedThreadPool()) {
            for (RawClient hog : hogs) {
                var _ = threads.submit(() -> repeat(() -> hog.send(requests)));
                var _ = threads.submit(() -> repeat(hog::reply));
            }
            try {
                entered.acquire(500);
                assertAllLoopsServe();
            } finally {
                release.countDown();
                for (RawClient hog : hogs) {
                    hog.close();
                }
            }
        }
    }

    private Void repeat(Callable<?> step) throws Exception {
        while (release.getCount() > 0) {
            step.call();
        }
        return null;
    }

    @Test
    void handlersThatTurnSlowGoBackToVirtualThreads() throws Exception {
        var client = start(Way.ON_PLATFORM);
        for (int i = 0; i < 200; i++) {
            client.get("/?do=nap");
        }
        assertThat(client.get("/?do=virtual").body()).isEqualTo("true");
    }

    @Test
    void anInlineHandlerCanWaitForItsOwnBody() throws IOException {
        var client = start(Way.ON_PLATFORM);

        client.send(request("PUT /", "Expect: 100-continue", "Content-Length: 2"))
                .reply();
        assertAllLoopsServe();

        assertThat(client.send("hi").reply().body()).isEqualTo("/hi");
    }

    @Test
    void aStopInterruptsAHandlerThatBeganInline() throws Exception {
        start(Way.ON_PLATFORM).send(request("GET /?do=park"));
        entered.acquire();

        server.stop(Duration.ZERO);

        assertThat(entered.availablePermits()).isEqualTo(1);
    }

    @Test
    void manyHandlersBlockAtOnce() throws Exception {
        var clients = new ArrayList<RawClient>();
        clients.add(start(Way.ON_PLATFORM).send(request("GET /?do=park")));
        while (clients.size() < 300) {
            clients.add(connect().send(request("GET /?do=park")));
        }

        entered.acquire(300);
        release.countDown();

        for (RawClient client : clients) {
            assertThat(client.reply().body()).isEqualTo("/?do=park");
        }
    }

    @Test
    void taggedRequestsKeepTheirOrderAndTheirConnectionWhileHandlersBlockAtRandom() throws Exception {
        start(this::handle);
        var talks = new ArrayList<Callable<Void>>();
        for (int seed = 0; seed < 8; seed++) {
            var client = connect();
            var random = new Random(seed);
            talks.add(() -> talk(client, random));
        }

        try (var threads = Executors.newCachedThreadPool()) {
            for (var result : threads.invokeAll(talks)) {
                result.get();
            }
        }
    }

    private static Void talk(RawClient client, Random random) throws IOException {
        for (int round = 0; round < 600; round++) {
            var expected = new ArrayList<String>();
            var requests = new StringBuilder();
            for (int i = random.nextInt(30); i >= 0; i--) {
                String target = (random.nextInt(3000) == 0 ? "/?do=nap&" : "/?") + random.nextInt();
                String tag = Long.toString(random.nextLong());
                requests.append(request("PUT " + target, "Content-Length: " + tag.length()))
                        .append(tag);
                expected.add(target + tag);
            }
            client.send(requests.toString());
            for (String body : expected) {
                assertThat(client.reply().body()).isEqualTo(body);
            }
        }
        return null;
    }
}
