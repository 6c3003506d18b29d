package dev.weft.server;

import dev.weft.protocol.Headers;
import dev.weft.server.internal.exchange.Call;
import dev.weft.server.internal.exchange.RequestStream;
import dev.weft.server.internal.exchange.ResponseStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;

/**
 * The bytes of a connection after an {@linkplain Response#upgrade upgrade}, in clear text or over TLS. Each stream is for
 * one thread at a time, and both may be used at once. An idle tunnel holds no buffer.
 */
public final class Tunnel {
    /** Speaks the new protocol. */
    @FunctionalInterface
    public interface Handler {
        /**
         * Runs after the 101, on the thread that served the request. The connection closes in order when this returns,
         * and is reset if it throws.
         */
        void handle(Tunnel tunnel) throws Exception;
    }

    private final Call call;
    private final RequestStream input;
    private final OutputStream output;

    Tunnel(Call call, ResponseStream stream) {
        this.call = call;
        this.input = call.openBody();
        this.output = new FilterOutputStream(stream) {
            @Override
            public void write(byte[] source, int offset, int length) throws IOException {
                out.write(source, offset, length);
            }

            @Override
            public void close() {
                stream.finish(Headers.empty());
            }
        };
    }

    /** Returns what the client sends, from the first byte after its request. The server's timeouts do not apply. */
    public InputStream input() {
        return input;
    }

    /**
     * Returns the stream to the client. It buffers until a flush, or until a read has to wait. It blocks while the client
     * lags, for at most the server's {@code stallTimeout} without progress. Closing it ends the connection in order.
     */
    public OutputStream output() {
        return output;
    }

    /**
     * Limits how long each later read waits; zero, the default, is for ever. A read that runs out of time throws {@link
     * java.net.SocketTimeoutException}, and can be tried again with nothing lost.
     */
    public void setReadTimeout(Duration timeout) {
        if (timeout.isNegative()) {
            throw new IllegalArgumentException("the timeout is negative: " + timeout);
        }
        input.setTimeout(timeout);
    }

    /** Resets the connection, from any thread. Reads and writes that wait then throw. */
    public void abort() {
        call.abort();
    }
}
