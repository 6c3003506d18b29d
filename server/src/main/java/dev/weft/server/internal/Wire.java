package dev.weft.server.internal;

import dev.weft.bytes.Bytes;
import dev.weft.bytes.IoVectors;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.SocketChannel;
import org.jspecify.annotations.Nullable;

/**
 * A connection's socket and its key, with TLS or without. Nothing here blocks. The connection's lock guards all but {@link
 * #transfer}.
 */
final class Wire {
    private final SocketChannel channel;
    private final Loop loop;
    private final SelectionKey key;
    private @Nullable TlsLayer tls;
    private int interest;
    private boolean ended;

    Wire(SocketChannel channel, Door door, Loop loop) throws IOException {
        channel.configureBlocking(false);
        if (door.address() instanceof InetSocketAddress) {
            channel.setOption(StandardSocketOptions.TCP_NODELAY, true);
        }
        var engines = door.engines();
        this.channel = channel;
        this.loop = loop;
        this.tls = engines == null ? null : new TlsLayer(channel, loop, engines);
        this.key = channel.register(loop.selector(), 0);
    }

    void attach(Loop.Selected owner) {
        key.attach(owner);
    }

    @Nullable
    TlsLayer tls() {
        return tls;
    }

    /** Goes on in clear text, to tell a client that it should have used TLS. */
    void dropTls() {
        tls = null;
    }

    /** Whether the client will send no more. */
    boolean hasEnded() {
        return tls == null ? ended : tls.hasEnded();
    }

    boolean canRead() {
        return !hasEnded() && (tls == null || !tls.isBusy());
    }

    /** Returns what has arrived, which may be nothing. It is a copy that nobody will change, so it can be kept freely. */
    Bytes read(int most) throws IOException {
        if (tls != null) {
            return tls.read(most);
        }
        StagingBuffers buffers = loop.transport().directBuffers();
        ByteBuffer buffer = buffers.take(loop.index());
        try {
            int count = channel.read(buffer.limit(most));
            if (count <= 0) {
                ended = count < 0;
                return Bytes.empty();
            }
            var copy = new byte[count];
            buffer.get(0, copy);
            return Bytes.wrap(copy);
        } finally {
            buffers.give(loop.index(), buffer);
        }
    }

    /** Writes from the front of the vectors in one system call, and returns how many bytes it took. */
    int write(IoVectors output) throws IOException {
        if (tls != null) {
            return tls.write(output);
        }
        StagingBuffers buffers = loop.transport().directBuffers();
        ByteBuffer buffer = buffers.take(loop.index());
        try {
            output.copyTo(buffer);
            return channel.write(buffer.flip());
        } finally {
            buffers.give(loop.index(), buffer);
        }
    }

    /** Whether there are bytes that must be {@linkplain #flush flushed} before the next write, and before a close. */
    boolean hasUnsent() {
        return tls != null && tls.hasUnsent();
    }

    int flush() throws IOException {
        return tls == null ? 0 : tls.flush();
    }

    /** Has the kernel send from a file, and returns how many bytes went. This is for clear text only. */
    long transfer(FileChannel file, long position, long count) throws IOException {
        return file.transferTo(position, count, channel);
    }

    /** Starts or stops selecting for an operation. Asking for what already holds costs nothing. */
    void select(int operation, boolean wanted) {
        int changed = wanted ? interest | operation : interest & ~operation;
        if (changed != interest) {
            interest = changed;
            key.interestOps(changed);
            if (wanted) {
                loop.wakeUp();
            }
        }
    }

    /** Says that no more will be written, if TLS needs that said. It may leave bytes unsent. */
    void sayGoodbye() throws IOException {
        if (tls != null) {
            tls.closeOutput();
        }
    }

    void closeOutput() throws IOException {
        channel.shutdownOutput();
    }

    /** Closes in order, or with a reset that drops what the kernel has not sent yet. */
    void close(boolean reset) {
        try (channel) {
            if (reset) {
                channel.setOption(StandardSocketOptions.SO_LINGER, 0);
            }
        } catch (IOException e) {
            Log.debug("Closing a connection failed", e);
        }
        // The descriptor is released by the next select.
        loop.wakeUp();
    }
}
