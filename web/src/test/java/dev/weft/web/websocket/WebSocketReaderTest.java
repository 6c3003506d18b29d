package dev.weft.web.websocket;

import static dev.weft.web.websocket.Client.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.protocol.websocket.WebSocketConnection;
import dev.weft.server.Response;
import dev.weft.server.Server;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class WebSocketReaderTest {
    /** One read can hold thousands of messages, and the pong waits behind them while the handler works. */
    @Test
    void aClientIsHeardForAsLongAsItsEarlierMessagesAreBeingTaken() throws Exception {
        var advance = new CompletableFuture<Long>();
        Response upgrade = Response.upgrade("websocket", tunnel -> {
            var machine = WebSocketConnection.of(100);
            var reader =
                    new WebSocketReader(tunnel, machine, new WebSocketWriter(tunnel, machine, Duration.ofSeconds(30)));
            // The monitor keeps a stand-in from reading ahead.
            synchronized (machine) {
                reader.take(WebSocketReader.FOREVER);
                long first = reader.lastInputAt();
                reader.take(WebSocketReader.FOREVER);
                advance.complete(reader.lastInputAt() - first);
            }
        });
        try (var server = Server.builder().port(0).start(_ -> upgrade);
                var _ = new Client(server.port(), text("a"), text("b"))) {
            assertThat(advance.get(30, TimeUnit.SECONDS)).isPositive();
        }
    }
}
