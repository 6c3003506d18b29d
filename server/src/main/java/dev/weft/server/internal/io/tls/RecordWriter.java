package dev.weft.server.internal.io.tls;

import dev.weft.bytes.IoVectors;
import dev.weft.server.internal.io.BufferPool;
import dev.weft.server.internal.io.SocketEndpoint;
import java.io.IOException;
import java.nio.ByteBuffer;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLEngineResult;
import javax.net.ssl.SSLException;

/** Encrypts one connection's output. Between calls it holds only the records that the socket had no room for. */
final class RecordWriter {
    private static final ByteBuffer NOTHING = ByteBuffer.allocate(0);
    private static final int MAX_WRITE = 64 * 1024;

    /** Only a client that asks for new keys again and again, and reads nothing, gets past this. */
    private static final int MAX_UNSENT = 256 * 1024;

    private final SocketEndpoint socket;
    private final BufferPool buffers;
    private ByteBuffer unsent = NOTHING;

    RecordWriter(SocketEndpoint socket, BufferPool buffers) {
        this.socket = socket;
        this.buffers = buffers;
    }

    /** Encrypts from the front of the vectors, and returns how many bytes it took. Nothing may be unsent. */
    int write(SSLEngine engine, IoVectors output) throws IOException {
        ByteBuffer plain = buffers.acquire();
        ByteBuffer records = buffers.acquire();
        try {
            output.copyTo(plain.limit(MAX_WRITE));
            plain.flip();
            // A client may have asked for tiny records, whose overhead can fill the buffer first.
            while (plain.hasRemaining() && records.position() < MAX_WRITE + MAX_WRITE / 4) {
                SSLEngineResult result = engine.wrap(plain, records);
                if (result.getStatus() != SSLEngineResult.Status.OK || result.bytesProduced() == 0) {
                    throw new SSLException("the TLS session is closed");
                }
            }
            socket.write(records.flip());
            keepUnsent(records);
            return plain.position();
        } finally {
            buffers.release(plain);
            buffers.release(records);
        }
    }

    /** Queues the records that the engine has made by itself: those of a handshake, or an alert. */
    void queueControlRecords(SSLEngine engine) throws IOException {
        var records = ByteBuffer.allocate(engine.getSession().getPacketBufferSize());
        while (engine.wrap(NOTHING, records.clear()).bytesProduced() > 0) {
            keepUnsent(records.flip());
        }
    }

    boolean hasUnsent() {
        return unsent.hasRemaining();
    }

    /** Writes unsent records, and returns how many bytes went. */
    int flush() throws IOException {
        int count = socket.write(unsent);
        if (!unsent.hasRemaining()) {
            unsent = NOTHING;
        }
        return count;
    }

    private void keepUnsent(ByteBuffer records) throws IOException {
        if (unsent.remaining() > MAX_UNSENT) {
            throw new IOException("the client provokes TLS records that it does not read");
        }
        if (records.hasRemaining()) {
            unsent = ByteBuffer.allocate(unsent.remaining() + records.remaining())
                    .put(unsent.duplicate())
                    .put(records)
                    .flip();
        }
    }
}
