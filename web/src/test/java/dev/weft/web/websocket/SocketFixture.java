package dev.weft.web.websocket;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.protocol.websocket.CloseStatus;
import dev.weft.server.Server;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** One socket on a real server. A log record or a second report of closing that the test does not take fails it. */
abstract class SocketFixture {
    private static final Logger[] LOGGERS =
            Stream.of("dev.weft.web", "dev.weft.server").map(Logger::getLogger).toArray(Logger[]::new);

    final WebSocketOptions.Builder options = WebSocketOptions.builder();
    final BlockingQueue<String> log = new LinkedBlockingQueue<>();
    final BlockingQueue<CloseStatus> closures = new LinkedBlockingQueue<>();
    final CompletableFuture<WebSocket> opened = new CompletableFuture<>();

    /** Holds a handler that does nothing, until the test ends or lets it go. */
    final CountDownLatch release = new CountDownLatch(1);

    Server server;
    Client client;
    private boolean closureTaken;

    @BeforeEach
    void captureTheLog() {
        for (Logger logger : LOGGERS) {
            logger.setFilter(entry -> !log.add(entry.getMessage() + ": " + entry.getThrown()));
        }
    }

    @AfterEach
    void stopEverything() throws IOException {
        release.countDown();
        client.close();
        server.stop(Duration.ofSeconds(30));
        Stream.of(LOGGERS).forEach(logger -> logger.setFilter(null));
        assertThat(log).isEmpty();
        assertThat(closures).hasSizeLessThanOrEqualTo(closureTaken ? 0 : 1);
    }

    CloseStatus closure() throws InterruptedException {
        closureTaken = true;
        return closures.take();
    }

    void start(WebSocket.Handler handler, Client.Frame... early) throws IOException {
        WebSocketOptions chosen = options.build();
        server = Server.builder()
                .port(0)
                .start(request -> WebSocket.response(request, chosen, socket -> {
                            socket.onClose(closures::add);
                            opened.complete(socket);
                            handler.handle(socket);
                        })
                        .withHeader("X-Extra", "yes"));
        client = new Client(server.port(), early);
    }

    void startEcho(Client.Frame... early) throws IOException {
        start(socket -> socket.forEach(socket::send), early);
    }

    /** Starts a handler that never receives, and returns its socket for the test's own thread to use. */
    WebSocket startIdle() throws IOException {
        start(_ -> release.await());
        return opened.join();
    }
}
