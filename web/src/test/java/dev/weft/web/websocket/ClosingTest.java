package dev.weft.web.websocket;

import static dev.weft.web.websocket.Client.CLOSE;
import static dev.weft.web.websocket.Client.PING;
import static dev.weft.web.websocket.Client.PONG;
import static dev.weft.web.websocket.Client.closing;
import static dev.weft.web.websocket.Client.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.weft.protocol.websocket.CloseStatus;
import dev.weft.protocol.websocket.Message;
import dev.weft.web.websocket.Client.Frame;
import java.io.IOException;
import java.nio.channels.ClosedByInterruptException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClosingTest extends SocketFixture {
    @Test
    void theLastMessageIsEchoedBeforeTheClose() throws Exception {
        startEcho(text("last"), closing(1000));
        assertThat(client.read()).isEqualTo(text("last"));
        assertThat(client.readClose()).isEqualTo(1000);
        client.expectOrderlyEnd();
        assertThat(closure()).isEqualTo(CloseStatus.NORMAL);
    }

    @Test
    void anEmptyCloseIsReportedOnce() throws Exception {
        startEcho(new Frame(CLOSE, ""));
        assertThat(client.read()).isEqualTo(new Frame(CLOSE, ""));
        client.expectOrderlyEnd();
        assertThat(closure()).isEqualTo(CloseStatus.NO_STATUS);
        var late = new ArrayList<CloseStatus>();
        opened.join().onClose(late::add);
        assertThat(late).containsExactly(CloseStatus.NO_STATUS);
    }

    @Test
    void aMessagePastTheLimitIsReportedOnceAndTheClientHearsWhy() throws Exception {
        options.maxMessageSize(1000);
        startEcho();
        client.send(text("x".repeat(100_000)));
        assertThat(client.read().payload()).isEqualTo(closing(1009).payload() + "A message is longer than 1000 bytes.");
        client.expectOrderlyEnd();
        assertThat(closure()).isEqualTo(CloseStatus.MESSAGE_TOO_BIG);
    }

    @Test
    void theDefaultLimitAdmitsSixteenMebibytesAndNotOneByteMore() throws Exception {
        start(socket -> socket.forEach(
                message -> socket.send(Long.toString(message.bytes().length()))));
        String most = "x".repeat(16 << 20);
        client.send(text(most));
        assertThat(client.read()).isEqualTo(text("16777216"));
        client.send(new Client.Frame(Client.TEXT & ~0x80, most), new Client.Frame(0x80, "x"));
        assertThat(client.readClose()).isEqualTo(1009);
    }

    @Test
    void aHandlerThatReturnsClosesNormally() throws Exception {
        start(socket -> {
            socket.send("bye");
            Thread.currentThread().interrupt();
        });
        assertThat(client.read()).isEqualTo(text("bye"));
        assertThat(client.readClose()).isEqualTo(1000);
        client.send(text("unheard"), closing(1000));
        client.expectOrderlyEnd();
        assertThat(closure()).isEqualTo(CloseStatus.NORMAL);
    }

    @Test
    void aHandlerThatThrowsIsLoggedAndShowsNothing() throws Exception {
        start(_ -> {
            throw new IOException("secret");
        });
        assertThat(client.read()).isEqualTo(closing(1011));
        assertThat(log.take()).contains("secret");
    }

    @Test
    void closingFromAnotherThreadKeepsWhatWasOnItsWay() throws Exception {
        WebSocket socket = startIdle();
        socket.close(CloseStatus.of(4000));
        socket.close();
        assertThatIOException().isThrownBy(() -> socket.send("late")).withMessageContaining("4000");
        assertThat(client.readClose()).isEqualTo(4000);
        client.send(text("crossed"), closing(1000));
        assertThat(socket.receive()).hasValue(Message.of("crossed"));
        assertThat(socket.awaitClose().code()).isEqualTo(4000);
    }

    @Test
    void aClientThatIgnoresTheCloseIsDropped() throws Exception {
        options.closeTimeout(Duration.ofMillis(200));
        start(WebSocket::close);
        assertThat(client.readClose()).isEqualTo(1000);
        client.expectAnyEnd();
        assertThat(closure()).isEqualTo(CloseStatus.NORMAL);
    }

    @Test
    void aHandlerThatLingersDoesNotKeepTheConnection() throws Exception {
        options.closeTimeout(Duration.ofMillis(200));
        startIdle();
        client.send(closing(1000));
        assertThat(client.readClose()).isEqualTo(1000);
        client.expectAnyEnd();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aClientThatLeavesIsNoError(boolean reset) throws Exception {
        start(socket -> {
            while (true) {
                socket.send("tick");
            }
        });
        client.read();
        client.socket.setSoLinger(reset, 0);
        client.close();
        assertThat(closure()).isEqualTo(CloseStatus.ABNORMAL);
    }

    @Test
    void stoppingTheServerSends1001() throws Exception {
        startEcho(text("a"));
        client.read();
        Thread stopping = Thread.ofVirtual().start(() -> server.stop(Duration.ofMinutes(5)));
        assertThat(client.readClose()).isEqualTo(1001);
        client.send(closing(1001));
        client.expectOrderlyEnd();
        client.close();
        stopping.join();
        assertThat(closure()).isEqualTo(CloseStatus.GOING_AWAY);
    }

    @ParameterizedTest
    @ValueSource(strings = {"bare", "wrapped", "in I/O"})
    void anInterruptThatOvertakesTheNewsOfAStopEndsTheHandlerQuietly(String form) throws Exception {
        start(_ -> {
            Thread.currentThread().interrupt();
            try {
                release.await();
            } catch (InterruptedException e) {
                if (form.equals("in I/O")) {
                    Thread.currentThread().interrupt();
                    throw new ClosedByInterruptException();
                }
                throw form.equals("bare") ? e : new IllegalStateException(e);
            }
        });

        assertThat(client.readClose()).isEqualTo(1001);
        assertThat(log).isEmpty();
    }

    @Test
    void ignoredMessagesAreNeverReceived() throws Exception {
        WebSocket socket = startIdle();
        socket.ignoreMessages();
        client.send(text("chatter"));
        client.send(closing(1000));

        assertThat(socket.receive()).isEmpty();
    }

    @Test
    void pingsKeepAClientThatAnswersAndDropOneThatStops() throws Exception {
        options.pingInterval(Duration.ofSeconds(1));
        startEcho();
        assertThat(client.read()).isEqualTo(new Frame(PING, ""));
        client.send(new Frame(PONG, ""));
        assertThat(client.read()).isEqualTo(new Frame(PING, ""));
        client.expectAnyEnd();
        assertThat(closure()).hasToString("1006 The client did not answer a ping.");
    }

    @Test
    void aFailingCloseActionIsLoggedAndTheOthersRun() throws Exception {
        WebSocket socket = startIdle();
        socket.onClose(_ -> {
            throw new IllegalStateException("first");
        });
        socket.onClose(_ -> log.add("second"));
        client.close();
        assertThat(log.take()).contains("first");
        assertThat(log.take()).isEqualTo("second");
    }

    @Test
    void closeActionsHaveTheHandlersClassLoaderAndOutliveAnErrorOfAnEarlierOne() throws Exception {
        var loader = new CompletableFuture<ClassLoader>();
        ClassLoader original = Thread.currentThread().getContextClassLoader();
        ClassLoader programs = new ClassLoader() {};
        WebSocket socket;
        Thread.currentThread().setContextClassLoader(programs);
        try {
            socket = startIdle();
        } finally {
            Thread.currentThread().setContextClassLoader(original);
        }
        socket.onClose(_ -> {
            throw new StackOverflowError();
        });
        socket.onClose(_ -> loader.complete(Thread.currentThread().getContextClassLoader()));

        client.close();

        assertThat(loader.get()).isSameAs(programs);
        assertThat(log.take()).contains("close action failed");
        assertThat(closure().code()).isEqualTo(1006);
    }
}
