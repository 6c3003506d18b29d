package dev.weft.server.internal;

import dev.weft.bytes.Bytes;
import dev.weft.bytes.IoVectors;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.util.Objects;
import java.util.function.Supplier;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLEngineResult;
import javax.net.ssl.SSLEngineResult.HandshakeStatus;
import javax.net.ssl.SSLEngineResult.Status;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLSession;
import org.jspecify.annotations.Nullable;

/**
 * TLS over a socket that does not block. Between calls it holds only what it must: the start of a record that has not
 * arrived whole, and records that the socket had no room for.
 *
 * <p>The slow steps of a handshake are left as a {@linkplain #takeTask task} for another thread. Until that is done, the
 * engine belongs to it.
 */
final class TlsLayer {
    /** The first bytes were text, so the client speaks plain HTTP. */
    static final class NotTlsException extends IOException {
        private static final long serialVersionUID = 1;
    }

    private static final ByteBuffer NOTHING = ByteBuffer.allocate(0);
    private static final byte[] NO_BYTES = {};
    private static final int MAX_WRITE = 64 * 1024;

    /** Only a peer that asks for new keys again and again, and reads nothing, gets past this. */
    private static final int MAX_UNSENT = 256 * 1024;

    private final SocketChannel channel;
    private final Loop loop;
    private final Supplier<SSLEngine> engines;
    private @Nullable SSLEngine engine;
    private @Nullable Runnable task;
    private byte[] received = NO_BYTES;
    private ByteBuffer unsent = NOTHING;
    private boolean busy;
    private boolean established;
    private boolean ended;

    TlsLayer(SocketChannel channel, Loop loop, Supplier<SSLEngine> engines) {
        this.channel = channel;
        this.loop = loop;
        this.engines = engines;
    }

    /** Returns the session once the handshake is over, and null before. */
    @Nullable
    SSLSession session() {
        return established ? engine().getSession() : null;
    }

    boolean choseHttp2() {
        return established && "h2".equals(engine().getApplicationProtocol());
    }

    boolean isEstablished() {
        return established;
    }

    boolean hasEnded() {
        return ended;
    }

    boolean isBusy() {
        return busy;
    }

    /** Returns the work that the last read has left, once. Run it without the lock, then call {@link #taskDone}. */
    @Nullable
    Runnable takeTask() {
        Runnable taken = task;
        task = null;
        return taken;
    }

    void taskDone() {
        busy = false;
    }

    Bytes read(int most) throws IOException {
        StagingBuffers buffers = loop.transport().heapBuffers();
        ByteBuffer in = buffers.take(loop.index());
        ByteBuffer out = buffers.take(loop.index());
        try {
            // Half a buffer of records leaves the engine room for all their plain text.
            in.put(received).limit(Math.max(received.length, Math.min(received.length + most, in.capacity() / 2)));
            boolean eof = channel.read(in) < 0;
            in.flip();
            if (engine == null) {
                begin(in);
            } else {
                unwrap(in, out);
            }
            received = remainder(in);
            if (eof && established && received.length > 0 && !ended) {
                throw new SSLException("the connection ended inside a record");
            }
            ended |= eof && !busy;
            return Bytes.wrap(remainder(out.flip()));
        } finally {
            buffers.give(loop.index(), in);
            buffers.give(loop.index(), out);
        }
    }

    /** Encrypts from the front of the vectors, and returns how many bytes it took. Nothing may be unsent. */
    int write(IoVectors output) throws IOException {
        StagingBuffers buffers = loop.transport().heapBuffers();
        ByteBuffer plain = buffers.take(loop.index());
        ByteBuffer records = buffers.take(loop.index());
        try {
            output.copyTo(plain.limit(MAX_WRITE));
            plain.flip();
            // A client may have asked for tiny records, whose overhead can fill the buffer first.
            while (plain.hasRemaining() && records.position() < MAX_WRITE + MAX_WRITE / 4) {
                SSLEngineResult result = engine().wrap(plain, records);
                if (result.getStatus() != Status.OK || result.bytesProduced() == 0) {
                    throw new SSLException("the TLS session is closed");
                }
            }
            channel.write(records.flip());
            keep(records);
            return plain.position();
        } finally {
            buffers.give(loop.index(), plain);
            buffers.give(loop.index(), records);
        }
    }

    boolean hasUnsent() {
        return unsent.hasRemaining();
    }

    /** Writes records that are still unsent, and returns how many bytes went. */
    int flush() throws IOException {
        int count = channel.write(unsent);
        unsent = unsent.hasRemaining() ? unsent : NOTHING;
        return count;
    }

    /** Queues close_notify, by which the client knows that nothing was cut off. */
    void closeOutput() throws IOException {
        if (established && !engine().isOutboundDone()) {
            engine().closeOutbound();
            wrapControl();
        }
    }

    private void begin(ByteBuffer in) throws NotTlsException {
        if (!in.hasRemaining()) {
            return;
        }
        if (in.get(0) >= 'A' && in.get(0) <= 'Z') {
            throw new NotTlsException();
        }
        leave(() -> engine = engines.get());
    }

    private void unwrap(ByteBuffer in, ByteBuffer out) throws IOException {
        try {
            while (!busy && !ended && step(in, out)) {
                established |= !ended && engine().getHandshakeStatus() == HandshakeStatus.NOT_HANDSHAKING;
            }
        } catch (SSLException refused) {
            Log.debug("A client's TLS was refused", refused);
            ended = true;
            // The engine has an alert ready, which tells the client why.
            wrapControl();
            if (established) {
                // Damage must not pass for the end of the input.
                flush();
                throw refused;
            }
        }
    }

    /** Returns false when it takes more input to go on. */
    private boolean step(ByteBuffer in, ByteBuffer out) throws IOException {
        SSLEngine current = engine();
        HandshakeStatus status = current.getHandshakeStatus();
        if (status == HandshakeStatus.NEED_TASK) {
            if (established && current.getSession().getProtocol().equals("TLSv1.2")) {
                throw new IOException("renegotiation is refused");
            }
            leave(() -> {
                for (Runnable work; (work = current.getDelegatedTask()) != null; ) {
                    work.run();
                }
            });
            return true;
        }
        if (status == HandshakeStatus.NEED_WRAP) {
            wrapControl();
            ended |= current.isOutboundDone();
            return true;
        }
        if (!in.hasRemaining()) {
            return false;
        }
        SSLEngineResult result = current.unwrap(in, out);
        ended = result.getStatus() == Status.CLOSED;
        if (result.getStatus() == Status.BUFFER_OVERFLOW) {
            throw new SSLException("a record is too large");
        }
        return result.getStatus() == Status.OK;
    }

    /** Queues the records that the engine has of its own: a handshake's, or an alert. */
    private void wrapControl() throws IOException {
        var records = ByteBuffer.allocate(engine().getSession().getPacketBufferSize());
        while (engine().wrap(NOTHING, records.clear()).bytesProduced() > 0) {
            keep(records.flip());
        }
    }

    private void keep(ByteBuffer records) throws IOException {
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

    private static byte[] remainder(ByteBuffer buffer) {
        byte[] copy = buffer.hasRemaining() ? new byte[buffer.remaining()] : NO_BYTES;
        buffer.get(copy);
        return copy;
    }

    private void leave(Runnable work) {
        busy = true;
        task = work;
    }

    private SSLEngine engine() {
        return Objects.requireNonNull(engine);
    }
}
