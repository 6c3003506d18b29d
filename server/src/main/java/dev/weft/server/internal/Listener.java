package dev.weft.server.internal;

import java.io.IOException;
import java.net.BindException;
import java.net.Inet4Address;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.nio.channels.SelectionKey;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Accepts connections on the first loop, and deals them out to all loops in turn. */
final class Listener implements Loop.Selected {
    /** The kernel lowers this to its own maximum. */
    private static final int BACKLOG = 65_535;

    /** Bounds how long a burst of new connections keeps the loop from those that it has. */
    private static final int ACCEPTS_PER_BATCH = 64;

    private final ServerSocketChannel channel;
    private final List<Loop> loops;
    private final SelectionKey key;

    // Guarded by this.
    private int next;
    private boolean paused;
    private boolean failing;

    Listener(ServerSocketChannel channel, List<Loop> loops) throws IOException {
        this.channel = channel;
        this.loops = loops;
        this.key = channel.configureBlocking(false).register(loops.getFirst().selector(), SelectionKey.OP_ACCEPT, this);
    }

    static ServerSocketChannel bind(InetSocketAddress address) throws IOException {
        // Without a family, 0.0.0.0 would also listen on every IPv6 address.
        ServerSocketChannel channel = address.getAddress() instanceof Inet4Address
                ? ServerSocketChannel.open(StandardProtocolFamily.INET)
                : ServerSocketChannel.open();
        try {
            return channel.bind(address, BACKLOG);
        } catch (IOException | RuntimeException e) {
            channel.close();
            String cause = e.getMessage() == null ? "this machine does not support such addresses" : e.getMessage();
            var named = new BindException(
                    "cannot listen on " + address.getHostString() + " port " + address.getPort() + ": " + cause);
            named.initCause(e);
            throw named;
        }
    }

    @Override
    public synchronized @Nullable Connection onReady(int operations) {
        try {
            for (int i = 0; i < ACCEPTS_PER_BATCH && channel.isOpen(); i++) {
                SocketChannel accepted = channel.accept();
                if (accepted == null) {
                    break;
                }
                failing = false;
                next = (next + 1) % loops.size();
                Connection.open(accepted, loops.get(next));
            }
        } catch (IOException e) {
            // Most likely there are no descriptors left. The key would fire again at once, so rest until the next
            // sweep.
            key.interestOps(0);
            paused = true;
            if (!failing) {
                failing = true;
                Log.warning("Cannot accept connections for now: " + e.getMessage());
            }
        }
        return null;
    }

    synchronized void resume() {
        if (paused && key.isValid()) {
            paused = false;
            key.interestOps(SelectionKey.OP_ACCEPT);
            loops.getFirst().wakeUp();
        }
    }

    /** When this returns, every accepted connection is registered with its loop. */
    synchronized void close() {
        try {
            channel.close();
        } catch (IOException e) {
            Log.debug("Closing the listener failed", e);
        }
        loops.getFirst().wakeUp();
    }
}
