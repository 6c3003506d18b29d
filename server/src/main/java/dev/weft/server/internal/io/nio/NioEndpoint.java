package dev.weft.server.internal.io.nio;

import static java.nio.channels.SelectionKey.OP_READ;
import static java.nio.channels.SelectionKey.OP_WRITE;

import dev.weft.bytes.Bytes;
import dev.weft.bytes.IoVectors;
import dev.weft.server.internal.Log;
import dev.weft.server.internal.io.SocketEndpoint;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.SocketChannel;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A socket channel and its selection key. */
final class NioEndpoint implements SocketEndpoint {
    private final SocketChannel channel;
    private final NioPoller poller;
    private final SocketAddress remoteAddress;
    private @Nullable SelectionKey key;
    private int interest;
    private boolean ended;

    // Closing a channel waits for a transfer from a file, and so for the disk. To keep that wait from whoever closes,
    // the sending thread closes the channel afterwards. This object's monitor guards these two fields.
    private boolean sendingFile;
    private boolean closed;

    NioEndpoint(SocketChannel channel, NioPoller poller) throws IOException {
        this.channel = channel;
        this.poller = poller;
        this.remoteAddress = channel.getRemoteAddress();
    }

    @Override
    public void start(Listener listener) throws IOException {
        channel.configureBlocking(false);
        if (remoteAddress instanceof InetSocketAddress) {
            channel.setOption(StandardSocketOptions.TCP_NODELAY, true);
        }
        key = poller.register(channel, listener);
    }

    @Override
    public SocketAddress remoteAddress() {
        return remoteAddress;
    }

    @Override
    public Bytes read(int most) throws IOException {
        ByteBuffer buffer = poller.acquireBuffer();
        try {
            int count = read(buffer.limit(most));
            if (count <= 0) {
                return Bytes.empty();
            }
            var copy = new byte[count];
            buffer.get(0, copy);
            return Bytes.wrap(copy);
        } finally {
            poller.releaseBuffer(buffer);
        }
    }

    @Override
    public int read(ByteBuffer target) throws IOException {
        int count = channel.read(target);
        ended = count < 0;
        return count;
    }

    @Override
    public boolean hasEnded() {
        return ended;
    }

    @Override
    public int write(IoVectors output) throws IOException {
        ByteBuffer buffer = poller.acquireBuffer();
        try {
            output.copyTo(buffer);
            return write(buffer.flip());
        } finally {
            poller.releaseBuffer(buffer);
        }
    }

    @Override
    public int write(ByteBuffer source) throws IOException {
        return channel.write(source);
    }

    @Override
    public boolean canSendFile() {
        return true;
    }

    @Override
    public long sendFile(FileChannel file, long position, long count) throws IOException {
        beginSendingFile();
        try {
            return file.transferTo(position, count, channel);
        } finally {
            endSendingFile();
        }
    }

    @Override
    public void selectForRead(boolean wanted) {
        select(OP_READ, wanted);
    }

    @Override
    public void selectForWrite(boolean wanted) {
        select(OP_WRITE, wanted);
    }

    @Override
    public void shutdownOutput() throws IOException {
        channel.shutdownOutput();
    }

    @Override
    public synchronized void close(boolean reset) {
        try {
            if (reset && !closed) {
                channel.setOption(StandardSocketOptions.SO_LINGER, 0);
            }
        } catch (IOException alreadyGone) {
            // Then there is nobody to send a reset to.
        } finally {
            closed = true;
            if (sendingFile) {
                Objects.requireNonNull(key).cancel();
            } else {
                closeChannel();
            }
        }
    }

    private synchronized void beginSendingFile() throws ClosedChannelException {
        if (closed) {
            throw new ClosedChannelException();
        }
        sendingFile = true;
    }

    private synchronized void endSendingFile() {
        sendingFile = false;
        if (closed) {
            closeChannel();
        }
    }

    private void closeChannel() {
        try {
            channel.close();
        } catch (IOException e) {
            Log.debug("Closing a connection failed", e);
        }
        // A channel that has run out of memory while closing keeps its key, and closing it again does nothing.
        if (key != null) {
            key.cancel();
        }
        // The descriptor is released by the next poll.
        poller.wakeUp();
    }

    private void select(int operation, boolean wanted) {
        int changed = wanted ? interest | operation : interest & ~operation;
        if (changed != interest) {
            poller.setInterest(Objects.requireNonNull(key), changed);
            interest = changed;
            if (wanted) {
                poller.wakeUp();
            }
        }
    }
}
