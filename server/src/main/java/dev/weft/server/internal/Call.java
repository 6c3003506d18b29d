package dev.weft.server.internal;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.BodyWriter;
import dev.weft.protocol.Exchange;
import dev.weft.protocol.Headers;
import dev.weft.protocol.RequestHead;
import dev.weft.protocol.Status;
import java.io.IOException;
import java.net.SocketAddress;
import java.util.OptionalLong;
import javax.net.ssl.SSLSession;
import org.jspecify.annotations.Nullable;

/** An exchange for a thread that may block. The application ends each call by responding in full, or by failing. */
public final class Call {
    private final Connection connection;
    private final Exchange exchange;
    private final @Nullable SSLSession session;
    private final OptionalLong bodyLength;

    // Guarded by the connection.
    @Nullable
    Call nextWaiting;

    private @Nullable BodyWriter writer;
    private @Nullable TimeSlice slice;
    private @Nullable Notice disconnect;
    private @Nullable Notice stop;
    private boolean watchesExchange;
    private boolean answered;

    private volatile boolean broken;

    Call(Connection connection, Exchange exchange, @Nullable SSLSession session) {
        this.connection = connection;
        this.exchange = exchange;
        this.session = session;
        this.bodyLength = exchange.body().length();
    }

    public RequestHead head() {
        return exchange.request();
    }

    public SocketAddress remoteAddress() {
        return connection.remoteAddress();
    }

    public @Nullable SSLSession tlsSession() {
        return session;
    }

    public OptionalLong bodyLength() {
        return bodyLength;
    }

    /** Opens the request's body, or after an upgrade the client's bytes. Do so once for each. */
    public RequestStream openBody() {
        return new RequestStream(this, connection, exchange.body());
    }

    public Headers trailers() {
        synchronized (connection) {
            return exchange.body().trailers();
        }
    }

    /** Sends a 1xx now, unless the final response has begun. */
    public void inform(Status status, Headers headers) {
        synchronized (connection) {
            if (writer == null && !answered) {
                exchange.inform(status, headers);
                connection.advance();
            }
        }
    }

    /** Gives a whole response, which is written once the application returns. */
    public void respond(Status status, Headers headers, Bytes body) {
        synchronized (connection) {
            exchange.respond(status, headers, body);
            noteAnswered();
        }
    }

    /** Starts a response of that length, or of an unknown one if it is negative. */
    public ResponseStream respondStreaming(Status status, Headers headers, long length) {
        synchronized (connection) {
            writer = exchange.respondStreaming(status, headers);
            return new ResponseStream(this, connection, writer, length);
        }
    }

    /** Sends a 101, and returns the stream to the client. The request's body must have been read. */
    public ResponseStream upgrade(Headers headers) {
        connection.loop().stepAside();
        synchronized (connection) {
            writer = exchange.upgrade(headers);
            connection.noteUpgrade();
            connection.advance();
            return new ResponseStream(this, connection, writer, -1);
        }
    }

    /** Has the error handler answer if the response has not begun, and cuts the response if it has. */
    public void fail(Throwable error) {
        synchronized (connection) {
            exchange.fail(error);
            connection.advance();
        }
    }

    /** Ends the call at once, and drops all that it has not sent. That takes an HTTP/1 connection with it. */
    public void abort() {
        markBroken();
        if (connection.isMultiplexed()) {
            fail(new IOException("the call was aborted"));
        } else {
            connection.abort();
        }
    }

    /** Whether a stream of this call has thrown because of the client: it left, stalled or sent a malformed body. */
    public boolean isBroken() {
        return broken;
    }

    /** Whether a stop's grace has run out, so that the connection is reset and the call's thread interrupted. */
    public boolean isCutOff() {
        return connection.loop().transport().isPastGrace();
    }

    /** Runs the action on a new thread if the client leaves, or has left, before the response is complete. */
    public void onDisconnect(Runnable action) {
        synchronized (connection) {
            disconnectNotice().add(action);
            if (!watchesExchange) {
                watchesExchange = true;
                exchange.onDisconnect(this::noteDisconnect);
            }
        }
    }

    /** Runs the action on a new thread if the server begins to stop, or has begun, before the response is complete. */
    public void onStop(Runnable action) {
        synchronized (connection) {
            if (!answered) {
                Transport transport = connection.loop().transport();
                if (stop == null) {
                    stop = new Notice(transport.workers());
                    transport.tellOfStop(stop);
                }
                stop.add(action);
            }
        }
    }

    Connection connection() {
        return connection;
    }

    /** The signals of a call share a time slice, so that a wait for a read also counts for the writes. */
    Signal newSignal() {
        synchronized (connection) {
            slice = slice == null ? new TimeSlice() : slice;
            return new Signal(connection.loop(), slice);
        }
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

    // For the rest, the caller holds the connection's lock.

    void noteDisconnect() {
        if (!answered) {
            disconnectNotice().give();
        }
    }

    void noteAnswered() {
        answered = true;
    }

    void end() {
        noteAnswered();
        if (stop != null) {
            connection.loop().transport().forget(stop);
        }
    }

    private Notice disconnectNotice() {
        if (disconnect == null) {
            disconnect = new Notice(connection.loop().transport().workers());
        }
        return disconnect;
    }
}
