package dev.weft.server.internal;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.BodyWriter;
import dev.weft.protocol.Exchange;
import dev.weft.protocol.Headers;
import dev.weft.protocol.RequestHead;
import dev.weft.protocol.Status;
import java.io.InputStream;
import java.net.SocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** An exchange for a thread that may block. The application ends each call by responding in full, or by failing. */
public final class Call {
    private final Connection connection;
    private final Exchange exchange;

    // Guarded by the connection.
    private @Nullable BodyWriter writer;
    private List<Runnable> onDisconnect = List.of();
    private boolean disconnected;
    private boolean answered;

    private volatile boolean broken;

    Call(Connection connection, Exchange exchange) {
        this.connection = connection;
        this.exchange = exchange;
    }

    public RequestHead head() {
        return exchange.request();
    }

    public SocketAddress remoteAddress() {
        return connection.remoteAddress();
    }

    public OptionalLong bodyLength() {
        return exchange.body().length();
    }

    /** Opens the request's body. Do so once. */
    public InputStream openBody() {
        return new RequestStream(this, connection, exchange.body());
    }

    public Headers trailers() {
        synchronized (connection) {
            return exchange.body().trailers();
        }
    }

    /** Gives a whole response, which is written once the application returns. */
    public void respond(Status status, Headers headers, Bytes body) {
        synchronized (connection) {
            exchange.respond(status, headers, body);
            noteAnswered();
        }
    }

    public ResponseStream respondStreaming(Status status, Headers headers) {
        synchronized (connection) {
            writer = exchange.respondStreaming(status, headers);
            return new ResponseStream(this, connection, writer);
        }
    }

    /** Has the error handler answer if the response has not begun, and cuts the response if it has. */
    public void fail(Throwable error) {
        connection.fail(error);
    }

    /** Whether a stream of this call has thrown because of the client: it left, stalled or sent a malformed body. */
    public boolean isBroken() {
        return broken;
    }

    /** Runs the action on a new thread if the client leaves, or has left, before the response is complete. */
    public void onDisconnect(Runnable action) {
        synchronized (connection) {
            onDisconnect = new ArrayList<>(onDisconnect);
            onDisconnect.add(action);
            if (disconnected) {
                noteDisconnect();
            }
        }
    }

    /** The caller holds the connection's lock. */
    void noteDisconnect() {
        if (!answered) {
            disconnected = true;
            onDisconnect.forEach(connection.loop().transport().workers()::start);
            onDisconnect = List.of();
        }
    }

    /** The caller holds the connection's lock. */
    void noteAnswered() {
        answered = true;
    }

    void markBroken() {
        broken = true;
    }

    /** Sends what the response has gathered. The client may be waiting for that before it sends more. */
    void flushResponse() {
        synchronized (connection) {
            if (writer != null && writer.buffered() > 0) {
                writer.flush();
                connection.advance();
            }
        }
    }
}
