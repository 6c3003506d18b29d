package dev.weft.server.internal;

import dev.weft.bytes.Bytes;
import dev.weft.bytes.IoVectors;
import java.io.IOException;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.SocketChannel;
import org.jspecify.annotations.Nullable;

/** A connection's socket and its key. Nothing here blocks. The connection's lock guards all but {@link #transfer}. */
final class Wire {
    private final SocketChannel channel;
    private final Loop loop;
    private final SelectionKey key;
    private int interest;

    Wire(SocketChannel channel, Loop loop) throws IOException {
        channel.configureBlocking(false);
        channel.setOption(StandardSocketOptions.TCP_NODELAY, true);
        this.channel = channel;
        this.loop = loop;
        this.key = channel.register(loop.selector(), 0);
    }

    void attach(Loop.Selected owner) {
        key.attach(owner);
    }

    /**
     * Returns what has arrived, which may be nothing, or null at the end of the input. The bytes are a copy that nobody
     * will change, so they can be passed on and kept freely.
     */
    @Nullable
    Bytes read(int most) throws IOException {
        StagingBuffers buffers = loop.transport().buffers();
        ByteBuffer buffer = buffers.take(loop.index());
        try {
            int count = channel.read(buffer.limit(most));
            if (count <= 0) {
                return count == 0 ? Bytes.empty() : null;
            }
            var copy = new byte[count];
            buffer.get(0, copy);
            return Bytes.wrap(copy);
        } finally {
            buffers.give(loop.index(), buffer);
        }
    }

    /** Writes from the front of the vectors in one system call, and returns how many bytes went. */
    int write(IoVectors output) throws IOException {
        StagingBuffers buffers = loop.transport().buffers();
        ByteBuffer buffer = buffers.take(loop.index());
        try {
            output.copyTo(buffer);
            return channel.write(buffer.flip());
        } finally {
            buffers.give(loop.index(), buffer);
        }
    }

    /** Has the kernel send from a file, and returns how many bytes went. */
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
