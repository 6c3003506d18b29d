package dev.weft.bench.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.server.Server;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.Test;

class SocketRoutesTest implements WebSocket.Listener {
    private final BlockingQueue<String> heard = new LinkedBlockingQueue<>();
    private final StringBuilder partial = new StringBuilder();

    @Test
    void theJdksClientIsEchoed() throws Exception {
        try (var server = Server.builder().port(0).start(Routes.create(Optional.empty()));
                var client = HttpClient.newBuilder()
                        .proxy(HttpClient.Builder.NO_PROXY)
                        .build()) {
            URI url = URI.create("ws://127.0.0.1:" + server.port() + "/ws");
            WebSocket socket =
                    client.newWebSocketBuilder().buildAsync(url, this).join();
            String large = "é😀".repeat(100_000);
            socket.sendText(large, false).join();
            socket.sendPing(ByteBuffer.allocate(3)).join();
            socket.sendText("!", true).join();
            socket.sendBinary(ByteBuffer.wrap(new byte[] {-1}), true).join();
            socket.sendClose(4000, "done").join();
            assertThat(heard.take()).isEqualTo("pong of 3");
            assertThat(heard.take().equals(large + "!")).isTrue();
            assertThat(heard.take()).isEqualTo("binary -1");
            assertThat(heard.take()).isEqualTo("close 4000 done");
        }
    }

    @Override
    public void onOpen(WebSocket socket) {
        socket.request(Long.MAX_VALUE);
    }

    @Override
    public CompletionStage<?> onText(WebSocket socket, CharSequence text, boolean last) {
        partial.append(text);
        return last ? hear(partial.toString()) : null;
    }

    @Override
    public CompletionStage<?> onBinary(WebSocket socket, ByteBuffer data, boolean last) {
        return data.hasRemaining() ? hear("binary " + data.get()) : null;
    }

    @Override
    public CompletionStage<?> onPong(WebSocket socket, ByteBuffer data) {
        return hear("pong of " + data.remaining());
    }

    @Override
    public CompletionStage<?> onClose(WebSocket socket, int code, String reason) {
        return hear("close " + code + " " + reason);
    }

    @Override
    public void onError(WebSocket socket, Throwable error) {
        heard.add(error.toString());
    }

    private CompletionStage<?> hear(String event) {
        heard.add(event);
        return null;
    }
}
