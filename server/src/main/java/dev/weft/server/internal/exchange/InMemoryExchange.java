package dev.weft.server.internal.exchange;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.BodyReader;
import dev.weft.protocol.BodyWriter;
import dev.weft.protocol.Exchange;
import dev.weft.protocol.Headers;
import dev.weft.protocol.HttpMethod;
import dev.weft.protocol.RequestHead;
import dev.weft.protocol.Status;
import dev.weft.server.internal.routes.RoutePolicies;
import dev.weft.server.internal.scheduling.FailureMonitor;
import dev.weft.server.internal.scheduling.InlinePolicy;
import dev.weft.server.internal.scheduling.ServerThreads;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * An exchange with no connection, whose response's body goes to a stream. The request brings its own body, so the one here is
 * empty. The host's monitor guards the fields, as for any exchange.
 */
public final class InMemoryExchange implements Exchange {
    private enum State {
        /** An error can still take the place of the response. */
        UNCOMMITTED,
        COMMITTED,
        COMPLETE,
        CLIENT_LEFT,
        FAILED
    }

    private static final long UNDECLARED = -1;

    private final RequestHead head;
    private final OutputStream client;
    private final Application application;
    private final BodyReader body;
    private final Call call;
    private State state = State.UNCOMMITTED;
    private Headers sentTrailers = Headers.empty();
    private @Nullable Throwable failure;

    /** If the request came from a real call, that is the origin, whose address and TLS session the new call has too. */
    public InMemoryExchange(
            RequestHead head,
            @Nullable Call origin,
            OutputStream client,
            Application application,
            ServerThreads threads) {
        this.head = head;
        this.client = client;
        this.application = application;
        this.body = new EmptyBody(origin);
        this.call = new Call(
                new InMemoryHost(origin),
                this,
                application,
                new CallEvents(threads, new FailureMonitor()),
                new RoutePolicies(false).routeOf(head),
                InlinePolicy.never());
    }

    public Call call() {
        return call;
    }

    public Headers sentTrailers() {
        return sentTrailers;
    }

    /** Returns what made the response fail while the client was still there, or null. */
    public @Nullable Throwable failure() {
        return failure;
    }

    @Override
    public RequestHead request() {
        return head;
    }

    @Override
    public BodyReader body() {
        return body;
    }

    @Override
    public void respond(Status status, Headers headers, Bytes content) {
        if (isOpen()) {
            BodyWriter writer = respondStreaming(status, headers);
            writer.write(content);
            writer.close();
        }
    }

    @Override
    public BodyWriter respondStreaming(Status status, Headers headers) {
        String length = String.join(",", headers.all("Content-Length"));
        if (headers.contains("Content-Length") && !length.matches("[0-9]{1,18}")) {
            throw new IllegalArgumentException("Content-Length is not one decimal number: " + length);
        }
        boolean hasBody = status.allowsBody() && !head.method().equals(HttpMethod.HEAD);
        return new Writer(hasBody, length.isEmpty() || !hasBody ? UNDECLARED : Long.parseLong(length));
    }

    @Override
    public BodyWriter upgrade(Headers headers) {
        return new Writer(false, UNDECLARED);
    }

    /** Interim responses are dropped, as a client that does not know them drops them. */
    @Override
    public void inform(Status status, Headers headers) {}

    /** The action is not kept, because the call is told directly when the client leaves. */
    @Override
    public void onDisconnect(Runnable action) {}

    @Override
    public void fail(Throwable error) {
        if (!isOpen()) {
            return;
        }
        State before = state;
        state = State.FAILED;
        failure = error;
        if (before == State.UNCOMMITTED) {
            try {
                call.noteErrorResponse(application.answerError(error, head, this));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    private boolean isOpen() {
        return state == State.UNCOMMITTED || state == State.COMMITTED;
    }

    private void noteClientLeft() {
        state = State.CLIENT_LEFT;
        call.noteDisconnect();
    }

    /** Passes each write to the client at once. */
    private final class Writer implements BodyWriter {
        private final boolean hasBody;
        private final long declared;
        private long written;

        Writer(boolean hasBody, long declared) {
            this.hasBody = hasBody;
            this.declared = declared;
        }

        @Override
        public void write(byte value) {
            write(Bytes.wrap(new byte[] {value}));
        }

        @Override
        public void write(String text) {
            write(Bytes.utf8(text));
        }

        @Override
        public void write(Bytes data) {
            if (isDiscarding() || data.isEmpty()) {
                return;
            }
            written += data.length();
            if (declared != UNDECLARED && written > declared) {
                throw wrongLength();
            }
            try {
                data.writeTo(client);
            } catch (IOException _) {
                noteClientLeft();
            }
        }

        @Override
        public void writeShared(Bytes data) {
            write(data);
        }

        @Override
        public void flush() {
            if (isOpen()) {
                state = State.COMMITTED;
                try {
                    client.flush();
                } catch (IOException _) {
                    noteClientLeft();
                }
            }
        }

        @Override
        public void flush(Consumer<FlushResult> done) {
            flush();
            done.accept(isOpen() ? FlushResult.WRITTEN : FlushResult.CLOSED);
        }

        @Override
        public void wroteDirectly(long count) {
            throw new IllegalStateException("there is no socket to write to");
        }

        @Override
        public long buffered() {
            return 0;
        }

        @Override
        public boolean isDiscarding() {
            return !hasBody || !isOpen();
        }

        @Override
        public void close() {
            close(Headers.empty());
        }

        @Override
        public void close(Headers trailers) {
            if (!isOpen()) {
                return;
            }
            if (declared != UNDECLARED && written != declared) {
                throw wrongLength();
            }
            sentTrailers = trailers;
            state = State.COMPLETE;
        }

        @Override
        public boolean isClosed() {
            return !isOpen();
        }

        private IllegalStateException wrongLength() {
            return new IllegalStateException("the body has " + written + " bytes, but declares " + declared);
        }
    }

    private record EmptyBody(@Nullable Call origin) implements BodyReader {
        @Override
        public void read(Listener listener) {
            listener.onEnd();
        }

        @Override
        public OptionalLong length() {
            return OptionalLong.of(0);
        }

        @Override
        public Headers trailers() {
            return origin == null ? Headers.empty() : origin.trailers();
        }

        @Override
        public void close() {}

        @Override
        public boolean isClosed() {
            return true;
        }
    }
}
