package dev.weft.server.internal.io.tls;

import dev.weft.bytes.Bytes;
import dev.weft.bytes.IoVectors;
import dev.weft.server.internal.Log;
import dev.weft.server.internal.io.BufferPool;
import dev.weft.server.internal.io.ClearTextException;
import dev.weft.server.internal.io.Endpoint;
import dev.weft.server.internal.io.SocketEndpoint;
import java.io.IOException;
import java.net.SocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.Objects;
import java.util.concurrent.Executor;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLEngineResult.HandshakeStatus;
import javax.net.ssl.SSLEngineResult.Status;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLSession;
import org.jspecify.annotations.Nullable;

/**
 * TLS over a socket. Between reads it holds only the start of a record that has not arrived whole.
 *
 * <p>The slow steps of a handshake would hold up a selector loop, so they run on an executor. The endpoint is {@linkplain
 * #isBusy busy} meanwhile, and the engine belongs to that other thread.
 */
public final class TlsEndpoint implements Endpoint {
    private static final byte[] NO_BYTES = {};

    private enum State {
        HANDSHAKING,
        ESTABLISHED,
        /** The client did not use TLS. The endpoint passes bytes through, so that the client can be told. */
        CLEAR_TEXT
    }

    private final SocketEndpoint socket;
    private final TlsEngines engines;
    private final BufferPool buffers;
    private final Executor executor;
    private final RecordWriter writer;
    private @Nullable Listener listener;
    private State state = State.HANDSHAKING;
    private byte[] undecrypted = NO_BYTES;
    private boolean ended;

    /** This is made only once the client has sent something, as the first slow step. */
    private @Nullable SSLEngine engine;

    /** The slow step that is about to start or is running. */
    private volatile @Nullable Runnable slowStep;

    /** The buffers must be on the heap, because the JDK's ciphers work on arrays. */
    public TlsEndpoint(SocketEndpoint socket, TlsEngines engines, BufferPool buffers, Executor executor) {
        this.socket = socket;
        this.engines = engines;
        this.buffers = buffers;
        this.executor = executor;
        this.writer = new RecordWriter(socket, buffers);
    }

    @Override
    public void start(Listener listener) throws IOException {
        this.listener = listener;
        socket.start(listener);
    }

    @Override
    public SocketAddress remoteAddress() {
        return socket.remoteAddress();
    }

    @Override
    public Bytes read(int most) throws IOException {
        if (state == State.CLEAR_TEXT) {
            return socket.read(most);
        }
        Bytes plain = readRecords(most);
        Runnable step = slowStep;
        if (step != null) {
            executor.execute(() -> runSlowStep(step));
        }
        return plain;
    }

    @Override
    public boolean hasEnded() {
        return state == State.CLEAR_TEXT ? socket.hasEnded() : ended;
    }

    @Override
    public int write(IoVectors output) throws IOException {
        return state == State.CLEAR_TEXT ? socket.write(output) : writer.write(engine(), output);
    }

    @Override
    public boolean hasUnsent() {
        return writer.hasUnsent();
    }

    @Override
    public int flush() throws IOException {
        return writer.flush();
    }

    @Override
    public boolean canSendFile() {
        return false;
    }

    @Override
    public long sendFile(FileChannel file, long position, long count) {
        throw new UnsupportedOperationException("the kernel cannot encrypt a file");
    }

    @Override
    public void selectForRead(boolean wanted) {
        socket.selectForRead(wanted);
    }

    @Override
    public void selectForWrite(boolean wanted) {
        socket.selectForWrite(wanted);
    }

    /** Queues close_notify, by which the client knows that nothing was cut off. */
    @Override
    public void finishOutput() throws IOException {
        if (state == State.ESTABLISHED && !engine().isOutboundDone()) {
            engine().closeOutbound();
            writer.queueControlRecords(engine());
        }
    }

    @Override
    public void shutdownOutput() throws IOException {
        socket.shutdownOutput();
    }

    @Override
    public void close(boolean reset) {
        socket.close(reset);
    }

    @Override
    public boolean isBusy() {
        return slowStep != null;
    }

    @Override
    public boolean isHandshaking() {
        return state == State.HANDSHAKING;
    }

    @Override
    public @Nullable SSLSession tlsSession() {
        return state == State.ESTABLISHED ? engine().getSession() : null;
    }

    @Override
    public @Nullable String applicationProtocol() {
        return state == State.ESTABLISHED ? Objects.requireNonNullElse(engine().getApplicationProtocol(), "") : null;
    }

    private Bytes readRecords(int most) throws IOException {
        ByteBuffer records = buffers.acquire();
        ByteBuffer plain = buffers.acquire();
        try {
            // Half a buffer of records leaves the engine room for all their plain text.
            int limit = Math.max(undecrypted.length, Math.min(undecrypted.length + most, records.capacity() / 2));
            boolean endOfInput = socket.read(records.put(undecrypted).limit(limit)) < 0;
            records.flip();
            if (engine == null) {
                beginHandshake(records);
            } else {
                decrypt(records, plain);
            }
            undecrypted = remainder(records);
            if (endOfInput && state == State.ESTABLISHED && undecrypted.length > 0 && !ended) {
                throw new SSLException("the connection ended inside a record");
            }
            ended |= endOfInput && !isBusy();
            return Bytes.wrap(remainder(plain.flip()));
        } finally {
            buffers.release(records);
            buffers.release(plain);
        }
    }

    private void beginHandshake(ByteBuffer records) throws ClearTextException {
        if (!records.hasRemaining()) {
            return;
        }
        // A request starts with its method in capitals, and no TLS record starts with such a byte.
        if (records.get(0) >= 'A' && records.get(0) <= 'Z') {
            state = State.CLEAR_TEXT;
            throw new ClearTextException();
        }
        slowStep = () -> engine = engines.create();
    }

    private void decrypt(ByteBuffer records, ByteBuffer plain) throws IOException {
        try {
            while (!isBusy() && !ended && stepEngine(records, plain)) {
                if (isHandshaking() && !ended && engine().getHandshakeStatus() == HandshakeStatus.NOT_HANDSHAKING) {
                    state = State.ESTABLISHED;
                }
            }
        } catch (SSLException refused) {
            Log.debug("A client's TLS was refused", refused);
            ended = true;
            // The engine has an alert ready, which tells the client why.
            writer.queueControlRecords(engine());
            if (state == State.ESTABLISHED) {
                // Damaged input must not pass for the end of the input.
                writer.flush();
                throw refused;
            }
        }
    }

    /** Does the one thing that the engine needs next. Returns false if that is more input. */
    private boolean stepEngine(ByteBuffer records, ByteBuffer plain) throws IOException {
        SSLEngine current = engine();
        HandshakeStatus status = current.getHandshakeStatus();
        if (status == HandshakeStatus.NEED_TASK) {
            if (state == State.ESTABLISHED && current.getSession().getProtocol().equals("TLSv1.2")) {
                throw new IOException("renegotiation is refused");
            }
            slowStep = () -> runDelegatedTasks(current);
            return true;
        }
        if (status == HandshakeStatus.NEED_WRAP) {
            writer.queueControlRecords(current);
            ended |= current.isOutboundDone();
            return true;
        }
        if (!records.hasRemaining()) {
            return false;
        }
        Status result = current.unwrap(records, plain).getStatus();
        ended = result == Status.CLOSED;
        if (result == Status.BUFFER_OVERFLOW) {
            throw new SSLException("a record is too large");
        }
        return result == Status.OK;
    }

    private void runSlowStep(Runnable step) {
        Listener owner = Objects.requireNonNull(listener);
        try {
            step.run();
        } catch (Throwable e) {
            owner.onFailure(e);
            return;
        }
        slowStep = null;
        owner.onResumed();
    }

    private static void runDelegatedTasks(SSLEngine engine) {
        for (Runnable task; (task = engine.getDelegatedTask()) != null; ) {
            task.run();
        }
    }

    private static byte[] remainder(ByteBuffer buffer) {
        byte[] copy = buffer.hasRemaining() ? new byte[buffer.remaining()] : NO_BYTES;
        buffer.get(copy);
        return copy;
    }

    private SSLEngine engine() {
        return Objects.requireNonNull(engine);
    }
}
