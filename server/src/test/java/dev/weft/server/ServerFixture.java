package dev.weft.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.Socket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** A server on a free port, with its clients and its log. A log record that the test does not take fails it. */
abstract class ServerFixture {
    private static final Logger LOGGER = Logger.getLogger("dev.weft.server");

    final Server.Builder builder = Server.builder().port(0);
    final BlockingQueue<LogRecord> log = new LinkedBlockingQueue<>();
    Server server;

    private final List<RawClient> clients = new ArrayList<>();
    private final java.util.logging.Handler capture = new java.util.logging.Handler() {
        @Override
        public void publish(LogRecord entry) {
            log.add(entry);
        }

        @Override
        public void flush() {}

        @Override
        public void close() {}
    };

    @BeforeEach
    void captureTheLog() {
        LOGGER.setUseParentHandlers(false);
        LOGGER.addHandler(capture);
    }

    @AfterEach
    void stopEverything() throws IOException {
        for (RawClient client : clients) {
            client.close();
        }
        if (server != null) {
            server.stop(Duration.ofSeconds(5));
        }
        LOGGER.removeHandler(capture);
        assertThat(log)
                .extracting(entry -> entry.getMessage() + ": " + entry.getThrown())
                .isEmpty();
    }

    /** Starts the server, and returns a first client. */
    RawClient start(Handler handler) throws IOException {
        server = builder.start(handler);
        return connect();
    }

    RawClient connect() throws IOException {
        return connect(new Socket());
    }

    RawClient connect(Socket unconnected) throws IOException {
        clients.add(new RawClient(server, unconnected));
        return clients.getLast();
    }

    /** Waits for a state that announces itself in no way. The test's own timeout bounds this. */
    static void await(BooleanSupplier condition) throws InterruptedException {
        while (!condition.getAsBoolean()) {
            LockSupport.parkNanos(1_000_000);
            if (Thread.interrupted()) {
                throw new InterruptedException();
            }
        }
    }
}
