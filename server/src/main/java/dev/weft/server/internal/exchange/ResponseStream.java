package dev.weft.server.internal.exchange;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.BodyWriter;
import dev.weft.protocol.BodyWriter.FlushResult;
import dev.weft.protocol.Headers;
import dev.weft.protocol.Status;
import dev.weft.server.internal.scheduling.Signal;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;

/**
 * A response's body as a blocking stream, for one thread at a time. It runs at most one buffer ahead of the socket, so a
 * client that stops reading stops the thread that writes to it.
 */
public final class ResponseStream extends OutputStream {
    /** A write that brings the unflushed bytes to this many flushes them. */
    public static final int BUFFER = 32 * 1024;

    /** Bounds how long one system call keeps a carrier thread. */
    private static final long TRANSFER = 1024 * 1024;

    private final Call call;
    private final CallHost host;
    private final BodyWriter writer;
    private final Signal signal;
    private final Status status;

    /** Whether writes are copied. Shared bytes could not be taken back from a connection that outlives an aborted response. */
    private final boolean copies;

    private final boolean canSendFile;

    /** Whether the last flush found the connection closed. This is set before the signal is raised. */
    private boolean lost;

    private boolean committed;
    private boolean closed;

    /** The bytes since the last flush that was waited for. A read flushes too, but does not wait, and so frees no room. */
    private long unconfirmed;

    /** What is left of the declared length, or a negative number if there is none. */
    private long remaining;

    /** The last declared byte, which waits for {@link #finish}: a body that fails after it must not look whole. */
    private Bytes last = Bytes.empty();

    /** The caller holds the host's lock. */
    ResponseStream(Call call, CallHost host, BodyWriter writer, Signal signal, Status status, long length) {
        this.call = call;
        this.host = host;
        this.writer = writer;
        this.signal = signal;
        this.status = status;
        this.remaining = length;
        this.copies = host.isMultiplexed();
        this.canSendFile = host.canSendFile();
    }

    /** Whether there is no point in producing the body, as for HEAD. */
    public boolean isDiscarding() {
        synchronized (host) {
            return writer.isDiscarding();
        }
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] source, int offset, int length) throws IOException {
        Bytes data = Bytes.wrap(source, offset, length);
        if (length > 0 && length == remaining) {
            write(data.slice(0, length - 1));
            last = data.slice(length - 1).copy();
            remaining = 0;
        } else {
            write(data);
        }
    }

    /** Writes bytes without holding the last declared one back, for content that cannot fail. They may change afterwards. */
    public void write(Bytes data) throws IOException {
        if (!last.isEmpty() && !data.isEmpty()) {
            throw new IllegalStateException("the body is longer than its declared length");
        }
        long step = copies ? 2 * BUFFER : Long.MAX_VALUE;
        for (Bytes rest = data; !rest.isEmpty(); rest = rest.sliceClamped(step, Long.MAX_VALUE)) {
            writePiece(rest.sliceClamped(0, step));
        }
        if (remaining >= 0) {
            remaining -= data.length();
        }
    }

    private void writePiece(Bytes data) throws IOException {
        boolean full;
        synchronized (host) {
            if (closed) {
                throw new IOException("the response body is closed");
            }
            if (writer.isClosed()) {
                throw broken();
            }
            unconfirmed += data.length();
            full = unconfirmed >= BUFFER;
            if (full && !copies) {
                writer.writeShared(data);
            } else {
                writer.write(data);
            }
        }
        if (full) {
            flush();
        }
    }

    @Override
    public void flush() throws IOException {
        synchronized (host) {
            writer.flush(result -> {
                lost = result == FlushResult.CLOSED;
                signal.raise();
            });
            host.onExchangeChanged();
        }
        if (!committed) {
            committed = true;
            call.noteCommitted(status);
        }
        await();
        unconfirmed = 0;
        if (lost) {
            throw broken();
        }
    }

    /** Sends part of a file, without copying it where the connection allows. The response must have a declared length. */
    public void transfer(FileChannel file, long position, long count) throws IOException {
        if (!canSendFile) {
            FileCopy.copy(file, position, count, this);
            return;
        }
        flush();
        for (long at = position, end = position + count; at < end; ) {
            long sent = transferSome(file, at, Math.min(end - at, TRANSFER));
            at += sent;
            if (sent > 0) {
                synchronized (host) {
                    writer.wroteDirectly(sent);
                }
                signal.giveWayIfDue();
            } else if (at >= file.size()) {
                throw FileCopy.shrank();
            } else {
                synchronized (host) {
                    host.whenWritable(signal);
                }
                await();
            }
        }
    }

    /**
     * Refuses further writes, but does not complete the response. A try-with-resources closes its stream on failure too, so
     * closing cannot mean that the body is whole.
     */
    @Override
    public void close() {
        closed = true;
    }

    /** Completes the response, without waiting for the client to take the last of it. */
    public void finish(Headers trailers) {
        synchronized (host) {
            closed = true;
            if (!writer.isClosed()) {
                writer.write(last);
            }
            writer.close(trailers);
            call.noteAnswered();
            host.onExchangeChanged();
        }
    }

    private long transferSome(FileChannel file, long position, long count) throws IOException {
        try {
            return host.sendFile(file, position, count);
        } catch (IOException e) {
            // The exception does not say which side failed. If the file can be read, it was the socket.
            file.read(ByteBuffer.allocate(1), position);
            call.markBroken();
            throw e;
        }
    }

    private void await() throws IOException {
        try {
            signal.await(0);
        } catch (InterruptedIOException e) {
            // The output may still share the caller's array, which is about to be the caller's again.
            call.abort();
            throw e;
        } catch (ClosedChannelException e) {
            throw broken();
        }
    }

    private IOException broken() {
        call.markBroken();
        return new IOException("the connection is closed");
    }
}
