package dev.weft.web.websocket;

import static dev.weft.web.websocket.Client.BINARY;
import static dev.weft.web.websocket.Client.PING;
import static dev.weft.web.websocket.Client.PONG;
import static dev.weft.web.websocket.Client.closing;
import static dev.weft.web.websocket.Client.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.websocket.CloseStatus;
import dev.weft.protocol.websocket.Message;
import dev.weft.web.websocket.Client.Frame;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.Test;

class MessagingTest extends SocketFixture {
    @Test
    void framesThatCameWithTheHandshakeAreEchoed() throws IOException {
        var large = new Frame(BINARY, "\u00ff".repeat(3 << 20));
        startEcho(text("early"), new Frame(PING, "p"));
        assertThat(client.head).startsWith("HTTP/1.1 101 ").contains("s3pPLMBiTxaQ9kYGzzhZRbK+xOo=", "X-Extra: yes");
        assertThat(client.read()).isEqualTo(text("early"));
        assertThat(client.read()).isEqualTo(new Frame(PONG, "p"));
        client.send(large);
        assertThat(client.read().equals(large)).isTrue();
    }

    @Test
    void aTimeoutInMidFrameLosesNothing() throws Exception {
        WebSocket socket = startIdle();
        byte[] frame = text("split").encode();
        client.socket.getOutputStream().write(frame, 0, 8);
        assertThatExceptionOfType(TimeoutException.class).isThrownBy(() -> socket.receive(Duration.ofMillis(5)));
        assertThatExceptionOfType(TimeoutException.class).isThrownBy(() -> socket.receive(Duration.ZERO));
        client.socket.getOutputStream().write(Arrays.copyOfRange(frame, 8, frame.length));
        assertThat(socket.receive()).hasValue(Message.of("split"));
        client.send(closing(1000));
        assertThat(socket.receive(Duration.ofDays(1))).isEmpty();
    }

    @Test
    void anInterruptedReceiveLeavesTheSocketUsable() throws Exception {
        WebSocket socket = startIdle();
        Thread.currentThread().interrupt();
        assertThatExceptionOfType(InterruptedException.class).isThrownBy(socket::receive);
        client.send(text("a"));
        assertThat(socket.receive()).hasValue(Message.of("a"));
    }

    @Test
    void aHandlerThatNeverReceivesStillAnswersPingsAndClose() throws Exception {
        WebSocket socket = startIdle();
        socket.ping(Bytes.utf8("?"));
        assertThat(client.read()).isEqualTo(new Frame(PING, "?"));
        client.send(text("kept"), new Frame(PING, "p"));
        assertThat(client.read()).isEqualTo(new Frame(PONG, "p"));
        client.send(closing(4001));
        assertThat(client.readClose()).isEqualTo(4001);
        assertThat(closure().code()).isEqualTo(4001);
        assertThat(socket.receive()).hasValue(Message.of("kept"));
        assertThat(socket.receive()).isEmpty();
    }

    @Test
    void aSlowReceiverHoldsTheClientBackAndLosesNothing() throws Exception {
        options.pingInterval(Duration.ofSeconds(1));
        WebSocket socket = startIdle();
        String filler = "x".repeat(1000);
        try (var threads = Executors.newVirtualThreadPerTaskExecutor()) {
            var sending = threads.submit(() -> {
                for (int i = 0; i < 2000; i++) {
                    client.send(text(i + filler));
                }
                client.send(new Frame(PING, "last"));
                return true;
            });
            // The server has not read as far as our ping, and does not give us up for being unheard.
            for (int i = 0; i < 2; i++) {
                assertThat(client.read()).isEqualTo(new Frame(PING, ""));
            }
            for (int i = 0; i < 2000; i++) {
                assertThat(socket.receive()).hasValue(Message.of(i + filler));
            }
            assertThat(sending.get()).isTrue();
        }
    }

    @Test
    void ignoredMessagesDoNotHoldUpTheClose() throws Exception {
        start(WebSocket::awaitClose);
        for (int i = 0; i < 50; i++) {
            client.send(text("x".repeat(100_000)));
        }
        client.send(closing(1000));
        assertThat(client.readClose()).isEqualTo(1000);
        client.expectOrderlyEnd();
    }

    @Test
    void messagesFromManyThreadsArriveWholeAndInEachThreadsOrder() throws Exception {
        WebSocket socket = startIdle();
        try (var threads = Executors.newVirtualThreadPerTaskExecutor()) {
            for (char name = 'a'; name < 'i'; name++) {
                String letter = String.valueOf(name);
                var _ = threads.submit(() -> {
                    for (int i = 1; i <= 100; i++) {
                        socket.send(letter.repeat(i * 500));
                    }
                    return true;
                });
            }
            var counts = new HashMap<String, Integer>();
            for (int i = 0; i < 800; i++) {
                String payload = client.read().payload();
                String letter = payload.substring(0, 1);
                assertThat(payload.equals(letter.repeat(500 * counts.merge(letter, 1, Integer::sum))))
                        .isTrue();
            }
        }
    }

    @Test
    void aSenderThatIsStuckDoesNotStopReceiving() throws Exception {
        WebSocket socket = startIdle();
        try (var threads = Executors.newVirtualThreadPerTaskExecutor()) {
            var sending = threads.submit(() -> {
                socket.send(Bytes.wrap(new byte[48 << 20]));
                return true;
            });
            assertThat(client.socket.getInputStream().read()).isEqualTo(BINARY);
            client.send(new Frame(PING, ""), text("through"));
            assertThat(socket.receive()).hasValue(Message.of("through"));
            client.close();
            assertThat(sending)
                    .failsWithin(Duration.ofMinutes(1))
                    .withThrowableThat()
                    .withCauseInstanceOf(IOException.class);
            assertThat(closure()).isEqualTo(CloseStatus.ABNORMAL);
        }
    }
}
