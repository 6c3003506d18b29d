package dev.weft.server.internal.exchange;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.BodyWriter;
import dev.weft.protocol.Exchange;
import dev.weft.protocol.Headers;
import dev.weft.protocol.RequestHead;
import dev.weft.protocol.Status;
import dev.weft.server.internal.routes.RouteNode;
import dev.weft.server.internal.routes.RouteTable;
import dev.weft.server.internal.scheduling.InlinePolicy;
import dev.weft.server.internal.scheduling.Task;
import java.io.IOException;
import java.net.SocketAddress;
import java.util.OptionalLong;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import javax.net.ssl.SSLSession;
import org.jspecify.annotations.Nullable;

/** An exchange for a thread that may block. The application ends each call by responding in full, or by failing it. */
public final class Call extends Task<Call> {
    private final CallHost host;
    private final Exchange exchange;
    private final Application application;
    private final CallEvents events;
    private final RouteNode route;
    private final @Nullable SSLSession session;
    private final OptionalLong bodyLength;

    // The host's lock guards the fields of this group. Each object among them is made only when it is needed.
    private @Nullable BodyWriter writer;
    private @Nullable Outcome errorResponse;
    private @Nullable CallSignals signals;
    private @Nullable OneShotEvent disconnect;
    private @Nullable OneShotEvent stop;
    private boolean refusedBeforeStart;
    private boolean clientLeft;
    private boolean hostClosed;
    private boolean answered;

    private volatile @Nullable ResponseListeners listeners;
    private volatile boolean broken;

    Call(
            CallHost host,
            Exchange exchange,
            Application application,
            CallEvents events,
            RouteNode route,
            InlinePolicy policy) {
        super(policy);
        this.host = host;
        this.exchange = exchange;
        this.application = application;
        this.events = events;
        this.route = route;
        this.session = host.tlsSession();
        this.bodyLength = exchange.body().length();
    }

    public RequestHead head() {
        return exchange.request();
    }

    public SocketAddress remoteAddress() {
        return host.remoteAddress();
    }

    public @Nullable SSLSession tlsSession() {
        return session;
    }

    public OptionalLong bodyLength() {
        return bodyLength;
    }

    /** Opens the request's body, or after an upgrade the client's bytes. Do so once for each. */
    public RequestStream openBody() {
        return new RequestStream(this, host, exchange.body(), signals().input());
    }

    public Headers trailers() {
        synchronized (host) {
            return exchange.body().trailers();
        }
    }

    /** Learns that a router picks this request's route. It sees that head, and skips that many segments of its path. */
    public void noteRouter(RouteTable router, RequestHead seen, int mountDepth) {
        route.noteRouter(router, head(), seen, mountDepth);
    }

    /** Sends a 1xx now, unless the final response has begun. */
    public void inform(Status status, Headers headers) {
        synchronized (host) {
            if (writer == null && !answered) {
                exchange.inform(status, headers);
                host.onExchangeChanged();
            }
        }
    }

    /** Gives a whole response, which is written once the application returns. */
    public void respond(Status status, Headers headers, Bytes body) {
        synchronized (host) {
            exchange.respond(status, headers, body);
            noteAnswered();
        }
    }

    /** Starts a response of that length, or of an unknown length if it is negative. */
    public ResponseStream respondStreaming(Status status, Headers headers, long length) {
        synchronized (host) {
            writer = exchange.respondStreaming(status, headers);
            return new ResponseStream(this, host, writer, signals().output(), status, length);
        }
    }

    /** Sends a 101, and returns the stream to the client. The request's body must have been read. */
    public ResponseStream upgrade(Headers headers) {
        host.beforeWait();
        ResponseStream stream;
        synchronized (host) {
            writer = exchange.upgrade(headers);
            host.onUpgraded();
            host.onExchangeChanged();
            stream = new ResponseStream(this, host, writer, signals().output(), Status.SWITCHING_PROTOCOLS, -1);
        }
        noteCommitted(Status.SWITCHING_PROTOCOLS);
        return stream;
    }

    /** Has the application answer for the error if the response has not begun, and cuts the response short if it has. */
    public void fail(Throwable error) {
        synchronized (host) {
            exchange.fail(error);
            host.onExchangeChanged();
        }
    }

    /** Learns of a failure that the application deals with by itself. It may show that the whole process is damaged. */
    public void noteFailure(Throwable failure) {
        events.noteFailure(failure);
    }

    /** Ends the call at once, and drops all that it has not sent. In HTTP/1, that closes the connection. */
    public void abort() {
        markBroken();
        synchronized (host) {
            if (host.isMultiplexed()) {
                fail(new IOException("the call was aborted"));
            } else {
                host.abort();
            }
        }
    }

    /** Whether a stream of this call has thrown because of the client: it left, stalled or sent a malformed body. */
    public boolean isBroken() {
        return broken;
    }

    /** Runs the action on a new thread if the client leaves, or has left, before the response is complete. */
    public void onDisconnect(Runnable action) {
        synchronized (host) {
            if (disconnect == null) {
                disconnect = events.newEvent();
                exchange.onDisconnect(this::noteDisconnect);
            }
            disconnect.add(action);
            if (clientLeft) {
                disconnect.fire();
            }
        }
    }

    /** Runs the action on a new thread if the server begins to stop, or has begun, before the response is complete. */
    public void onStop(Runnable action) {
        synchronized (host) {
            if (!answered) {
                if (stop == null) {
                    stop = events.newStopEvent();
                }
                stop.add(action);
            }
        }
    }

    /** Tells the listener the client's status, once nothing can change it. Returns false if that time has passed. */
    public boolean whenStatusIsFinal(BiConsumer<Status, @Nullable Throwable> listener) {
        return listeners().addForStatus(listener);
    }

    /** Tells the listener what the client was sent, once the response has ended. Returns false if it has ended already. */
    public boolean whenResponseEnds(Consumer<Outcome> listener) {
        return listeners().addForEnd(listener);
    }

    /** Whether anyone waits for {@link #reportOutcome}. */
    public boolean isObserved() {
        return listeners != null;
    }

    /** Whether an observer wants to know how many bytes of the body were sent, which takes work to count. */
    public boolean needsByteCount() {
        ResponseListeners present = listeners;
        return present != null && present.needsOutcome();
    }

    /** Tells the observers what the client was sent, given what the application tried to send. */
    public void reportOutcome(Outcome attempted) {
        listeners().tellEnd(actualOutcome(attempted));
    }

    /** Learns that the client will send no more. The caller holds the host's lock. */
    public void noteDisconnect() {
        if (!answered) {
            clientLeft = true;
            if (disconnect != null) {
                disconnect.fire();
            }
        }
    }

    /**
     * Ends every wait of this call, for its streams and for a disconnect. A machine does that by itself when it closes, but one
     * that has thrown may not. The caller holds the host's lock.
     */
    public void noteHostClosed() {
        hostClosed = true;
        noteDisconnect();
        if (signals != null) {
            signals.close();
        }
    }

    @Override
    protected void run() {
        if (refusedBeforeStart) {
            fail(new IOException("the request was refused before its handler started"));
        } else {
            application.serve(this);
        }
    }

    @Override
    protected void onFinished() {
        noteAnswered();
        if (stop != null) {
            events.forget(stop);
        }
    }

    private ResponseListeners listeners() {
        synchronized (host) {
            ResponseListeners present = listeners;
            if (present == null) {
                present = new ResponseListeners(answered);
                listeners = present;
            }
            return present;
        }
    }

    /** Learns that the machine has had an error answered in this call's place. The caller holds the host's lock. */
    void noteErrorResponse(Outcome outcome) {
        errorResponse = outcome;
        refusedBeforeStart = !hasStarted();
    }

    /** Learns that the head of a streamed response has been given to the machine for good. The caller holds no lock. */
    void noteCommitted(Status status) {
        ResponseListeners present = listeners;
        if (present != null) {
            Outcome sent = actualOutcome(new Outcome(status, 0, false, null));
            present.tellStatus(sent.status(), sent.failure());
        }
    }

    /** The caller holds the host's lock. */
    void noteAnswered() {
        answered = true;
    }

    void markBroken() {
        broken = true;
    }

    /** Sends what the response has gathered. The client may be waiting for that before it sends more. */
    void flushResponse() {
        synchronized (host) {
            if (writer != null && writer.buffered() > 0) {
                writer.flush();
                host.onExchangeChanged();
            }
        }
    }

    /** An error's response may have taken the place of the one that the application tried to send, which is then aborted. */
    private Outcome actualOutcome(Outcome attempted) {
        synchronized (host) {
            return errorResponse == null
                    ? attempted
                    : new Outcome(errorResponse.status(), 0, true, errorResponse.failure());
        }
    }

    private CallSignals signals() {
        synchronized (host) {
            if (signals == null) {
                signals = CallSignals.of(host);
            }
            if (hostClosed) {
                signals.close();
            }
            return signals;
        }
    }
}
