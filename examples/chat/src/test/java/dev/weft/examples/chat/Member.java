package dev.weft.examples.chat;

import dev.weft.examples.chat.Chat.Line;
import dev.weft.json.Json;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;

/** Someone in a room, through the JDK's client. */
final class Member implements WebSocket.Listener, AutoCloseable {
    private final HttpClient client =
            HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();
    private final BlockingQueue<Line> lines = new LinkedBlockingQueue<>();
    private final StringBuilder partial = new StringBuilder();
    private final WebSocket socket;

    /** Joins, and waits until the room says so. */
    Member(int port, String room, String name) throws InterruptedException {
        URI url = URI.create("ws://127.0.0.1:" + port + "/rooms/" + room + "?name=" + name);
        socket = client.newWebSocketBuilder().buildAsync(url, this).join();
        while (!next().equals(new Line("joined", name, ""))) {}
    }

    void say(String text) {
        socket.sendText(text, true).join();
    }

    Line next() throws InterruptedException {
        return lines.take();
    }

    @Override
    public CompletionStage<?> onText(WebSocket from, CharSequence text, boolean last) {
        partial.append(text);
        if (last) {
            lines.add(Json.mapper().readValue(partial.toString(), Line.class));
            partial.setLength(0);
        }
        from.request(1);
        return null;
    }

    @Override
    public void close() {
        socket.abort();
        client.shutdownNow();
    }
}
