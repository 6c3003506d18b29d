package dev.weft.web.websocket;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.websocket.CloseStatus;
import dev.weft.protocol.websocket.Message;
import dev.weft.protocol.websocket.WebSocketConnection;
import dev.weft.server.HttpException;
import dev.weft.server.Request;
import dev.weft.server.Response;
import dev.weft.server.Tunnel;
import dev.weft.web.internal.Failures;
import dev.weft.web.internal.Log;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The server's end of a WebSocket. Any thread may call any method.
 *
 * {@snippet :
 * Handler echo = request -> WebSocket.response(request, socket -> socket.forEach(socket::send));
 * }
 *
 * <p>Each send reaches the socket before it returns, and so blocks while the client lags. Once the socket is not open,
 * sends throw an {@link IOException}; a handler that lets it out has ended normally.
 *
 * <p>Pings and Close frames are answered whether or not anyone receives. Messages wait for {@link #receive}, and past
 * 256 KiB of them nothing more is read from the client until some are taken.
 */
public final class WebSocket {
    /** Serves one client. */
    @FunctionalInterface
    public interface Handler {
        /**
         * Runs after the handshake, on a thread of its own. Returning closes the socket with 1000. An exception is logged,
         * and closes it with 1011. An interrupt, as at the end of a stop, is not logged, and closes it with 1001.
         */
        void handle(WebSocket socket) throws Exception;
    }

    /** Takes messages. */
    @FunctionalInterface
    public interface Sink {
        void accept(Message message) throws Exception;
    }

    private final @Nullable String protocol;
    private final WebSocketWriter writer;
    private final WebSocketReader reader;

    private WebSocket(@Nullable String protocol, WebSocketWriter writer, WebSocketReader reader) {
        this.protocol = protocol;
        this.writer = writer;
        this.reader = reader;
    }

    /** Returns {@linkplain #response(Request, WebSocketOptions, Handler) the response} with the default options. */
    public static Response response(Request request, Handler handler) {
        return response(request, WebSocketOptions.defaults(), handler);
    }

    /**
     * Returns the 101 that accepts a handshake. It takes further headers, and passes through filters, like any response.
     *
     * @throws HttpException 426 if the request does not ask for version 13 of WebSocket, 400 if it is malformed, and 403
     *     if it comes from a page whose origin is not allowed
     */
    public static Response response(Request request, WebSocketOptions options, Handler handler) {
        Handshake handshake = Handshake.of(request, options);
        return handshake.addTo(Response.upgrade("websocket", tunnel -> {
            WebSocket socket = open(tunnel, handshake, options);
            request.onServerStop(socket::closeForStop);
            socket.run(handler);
        }));
    }

    /** Returns the sub-protocol that was agreed. */
    public Optional<String> protocol() {
        return Optional.ofNullable(protocol);
    }

    /** Waits for the next message. Returns nothing once the socket is closed, and all that came before has been taken. */
    public Optional<Message> receive() throws InterruptedException {
        return Optional.ofNullable(reader.take(WebSocketReader.FOREVER));
    }

    /**
     * Waits for the next message, as {@link #receive()} does, for a time.
     *
     * @throws TimeoutException if none came in time; the socket goes on, and nothing is lost
     */
    public Optional<Message> receive(Duration timeout) throws InterruptedException, TimeoutException {
        Message message = reader.take(Math.max(0, TimeUnit.NANOSECONDS.convert(timeout)));
        if (message == null && !reader.isExhausted()) {
            throw new TimeoutException("no message came within " + timeout);
        }
        return Optional.ofNullable(message);
    }

    /** Passes on each message, in this thread, until the socket is closed or the sink throws. */
    public void forEach(Sink sink) throws Exception {
        for (Message message; (message = reader.take(WebSocketReader.FOREVER)) != null; ) {
            sink.accept(message);
        }
    }

    /** Drops the messages that wait and all that follow, so that unread messages cannot hold up the client's pings. */
    public void ignoreMessages() {
        reader.discard();
    }

    public void send(String text) throws IOException {
        send(Message.of(text));
    }

    /** Sends a binary message. The bytes may be changed again once this returns. */
    public void send(Bytes bytes) throws IOException {
        send(Message.of(bytes));
    }

    public void send(Message message) throws IOException {
        writer.send(machine -> machine.send(message));
    }

    /**
     * Sends a ping, besides the automatic ones.
     *
     * @throws IllegalArgumentException if the payload is longer than 125 bytes
     */
    public void ping(Bytes payload) throws IOException {
        writer.send(machine -> machine.ping(payload));
    }

    /** {@linkplain #close(CloseStatus) Closes} with 1000. */
    public void close() {
        close(CloseStatus.NORMAL);
    }

    /**
     * Begins the closing handshake, unless it has begun. This never blocks. Messages that the client sent before it
     * got the Close frame can still be received.
     *
     * @throws IllegalArgumentException for 1006, which cannot be sent
     */
    public void close(CloseStatus status) {
        writer.close(status);
    }

    /** Whether messages can be sent. */
    public boolean isOpen() {
        return closeStatus().isEmpty();
    }

    /** Returns, once the socket is not open, the status of the first Close frame in either direction, or else 1006. */
    public Optional<CloseStatus> closeStatus() {
        return writer.closeStatus();
    }

    /** {@linkplain #ignoreMessages Ignores messages} and waits until the socket is closed, while other threads send. */
    public CloseStatus awaitClose() throws InterruptedException {
        reader.discard();
        reader.take(WebSocketReader.FOREVER);
        return closeStatus().orElseThrow();
    }

    /**
     * Runs the action exactly once, with the {@link #closeStatus}: on a thread of its own when the socket has closed for
     * any reason, or now if it has. What it throws there is logged.
     */
    public void onClose(Consumer<CloseStatus> action) {
        writer.onClose(action);
    }

    static WebSocket open(Tunnel tunnel, Handshake handshake, WebSocketOptions options) {
        WebSocketConnection machine = handshake.compression() == null
                ? WebSocketConnection.of(options.maxMessageSize())
                : WebSocketConnection.of(options.maxMessageSize(), handshake.compression());
        var writer = new WebSocketWriter(tunnel, machine, options.closeTimeout());
        var reader = new WebSocketReader(tunnel, machine, writer);
        if (!options.pingInterval().isZero()) {
            Heartbeat.start(writer, reader, options.pingInterval());
        }
        return new WebSocket(handshake.protocol(), writer, reader);
    }

    private void closeForStop() {
        close(CloseStatus.GOING_AWAY.withReason("The server is stopping."));
    }

    private void run(Handler handler) {
        CloseStatus status = CloseStatus.INTERNAL_ERROR;
        try {
            reader.start();
            handler.handle(this);
            status = CloseStatus.NORMAL;
        } catch (Exception e) {
            if (Failures.isInterrupt(e)) {
                // The interrupt at the end of a stop can come before the action for the stop has run.
                status = CloseStatus.GOING_AWAY;
            } else if (isOpen() || !Failures.isOrWraps(e, WebSocketWriter.ClosedException.class)) {
                Log.error("A WebSocket handler failed", e);
            }
        } finally {
            // An interrupt that the handler left behind would cut the closing handshake short.
            Thread.interrupted();
            writer.close(status);
            reader.finish();
            writer.finish();
        }
    }
}
