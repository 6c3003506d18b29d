package dev.weft.server;

import static dev.weft.server.RawClient.request;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.io.IOException;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.logging.LogRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A server that cannot go on says so, and so does its process. */
class GivingUpTest extends ServerFixture {
    private static final String GIVING_UP = "The server stops, because it cannot recover from a failure";

    private final LinkageError failure = new NoClassDefFoundError("the clock's class");
    private final AtomicBoolean clockFails = new AtomicBoolean();

    private static final class InitializedWithAFullHeap {
        static final String TEXT = String.valueOf(new long[Integer.MAX_VALUE].length);
    }

    private static final class InitializedWithAMistake {
        static final String TEXT = String.valueOf(Integer.parseInt("one"));
    }

    @Test
    void aLinkageErrorInTheServersOwnWorkEndsItAndFreesThePort() throws Exception {
        server = builder.clock(this::readClock).start(_ -> Response.text(""));

        clockFails.set(true);

        assertThatIllegalStateException().isThrownBy(server::await).withCause(failure);
        assertThat(server.isRunning()).isFalse();
        new ServerSocket(server.port(), 1, server.address().getAddress()).close();
        expectGivingUpInTheLog();
    }

    @Test
    void aStopWithoutALimitEndsWhenTheServerGivesUp() throws Exception {
        builder.clock(this::readClock);
        var client = start(request -> Response.of("a/b", Body.writer(out -> {
            request.onServerStop(() -> clockFails.set(true));
            out.flush();
            try {
                new CountDownLatch(1).await();
            } catch (InterruptedException e) {
                throw new IOException(e);
            }
        })));

        Thread stopper = Thread.ofPlatform().unstarted(() -> server.stop(ChronoUnit.FOREVER.getDuration()));
        client.send(request("GET /")).head();
        stopper.start();

        assertThatIOException().isThrownBy(client::chunk).withMessageContaining("reset");
        assertThatIllegalStateException().isThrownBy(server::await).withCause(failure);
        expectGivingUpInTheLog();
    }

    @Test
    void aClassThatAFullHeapHasMadeUnusableEndsTheServerEvenInAHandler() throws Exception {
        var client = start(_ -> Response.text(InitializedWithAFullHeap.TEXT));

        assertThat(client.get("/").status()).isEqualTo(500);
        assertThat(client.get("/").status()).isEqualTo(500);

        assertThatIllegalStateException().isThrownBy(server::await).withCauseInstanceOf(NoClassDefFoundError.class);
        expectGivingUpInTheLog();
    }

    @Test
    void otherLinkageErrorsOfHandlersAndBodiesAreOnlyTheirRequestsFailures() throws Exception {
        var client = start(request -> request.segments().isEmpty()
                ? Response.text(InitializedWithAMistake.TEXT)
                : Response.of("a/b", Body.writer(_ -> {
                    throw failure;
                })));

        assertThat(client.get("/").status()).isEqualTo(500);
        assertThat(client.get("/").status()).isEqualTo(500);
        assertThat(client.get("/body").status()).isEqualTo(500);
        client.close();
        server.close();

        server.await();
        assertThat(log).hasSize(3);
        log.clear();
    }

    @ParameterizedTest(name = "a program that {0}, with a shutdown hook: {1}")
    @CsvSource({
        "returns,             false, 1",
        "returns,             true,  1",
        "awaits,              false, 1",
        "awaits,              true,  1",
        "handles the failure, false, 0"
    })
    void theExitStatusShowsAFailureThatTheProgramHasNotHandled(
            String manner, boolean hook, int status, @TempDir Path folder) throws Exception {
        var options = List.of("-XX:TieredStopAtLevel=1");
        try (var child = new ChildJvm(folder, options, FailingProgram.class, manner, String.valueOf(hook))) {
            assertThat(child.process.waitFor()).as(child.errors()).isEqualTo(status);
            if (hook) {
                assertThat(child.readLine()).isEqualTo("closed");
                assertThat(child.errors()).contains(GIVING_UP, "the clock's class");
            }
        }
    }

    private Instant readClock() {
        if (clockFails.get()) {
            throw failure;
        }
        return Instant.now();
    }

    private void expectGivingUpInTheLog() {
        assertThat(log).extracting(LogRecord::getMessage).containsOnlyOnce(GIVING_UP);
        log.clear();
    }
}
