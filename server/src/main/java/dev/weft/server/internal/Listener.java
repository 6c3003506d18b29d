package dev.weft.server.internal;

import java.io.IOException;
import java.net.BindException;
import java.net.Inet4Address;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.nio.channels.CancelledKeyException;
import java.nio.channels.SelectionKey;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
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
    private boolean failing;

    /** Not guarded, since a connection that closes resumes the listener while holding its own lock. */
    private final AtomicBoolean paused = new AtomicBoolean();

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
    public synchronized @Nullable Call onReady(int operations) {
        try {
            for (int i = 0; i < ACCEPTS_PER_BATCH && channel.isOpen(); i++) {
                if (transport().isFull()) {
                    pause();
                    if (!transport().isFull()) {
                        resume();
                    }
                    break;
                }
                SocketChannel accepted = channel.accept();
                if (accepted == null) {
                    break;
                }
                failing = false;
                next = (next + 1) % loops.size();
                Connection.open(accepted, loops.get(next));
            }
        } catch (IOException e) {
            // Most likely there are no descriptors left. The key would fire again at once, so rest until a close or
            // sweep.
            pause();
            if (!failing) {
                failing = true;
                Log.warning("Cannot accept connections for now: " + e.getMessage());
            }
        }
        return null;
    }

    void resume() {
        if (paused.get() && paused.getAndSet(false)) {
            try {
                key.interestOps(SelectionKey.OP_ACCEPT);
                loops.getFirst().wakeUp();
            } catch (CancelledKeyException stopping) {
                // There is nothing left to resume.
            }
        }
    }

    private void pause() {
        key.interestOps(0);
        paused.set(true);
    }

    private Transport transport() {
        return loops.getFirst().transport();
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
