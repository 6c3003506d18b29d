package dev.weft.server.internal;

import java.io.IOException;
import java.nio.channels.CancelledKeyException;
import java.nio.channels.SelectionKey;
import java.nio.channels.SocketChannel;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;

/** Accepts connections on the first loop, and deals them out to all loops in turn. */
final class Acceptor implements Loop.Selected {
    /** Bounds how long a burst of new connections keeps the loop from those that it has. */
    private static final int ACCEPTS_PER_BATCH = 64;

    private static final int ACCEPTS_AT_CLOSE = 4096;

    private final Door door;
    private final List<Loop> loops;
    private final SelectionKey key;

    // Guarded by this.
    private int next;
    private boolean failing;

    /** Not guarded, since a connection that closes resumes the listener while holding its own lock. */
    private final AtomicBoolean paused = new AtomicBoolean();

    Acceptor(Door door, List<Loop> loops) throws IOException {
        this.door = door;
        this.loops = loops;
        this.key = door.channel()
                .configureBlocking(false)
                .register(loops.getFirst().selector(), SelectionKey.OP_ACCEPT, this);
    }

    @Override
    public synchronized void onReady(int operations) {
        accept(ACCEPTS_PER_BATCH);
    }

    private void accept(int most) {
        try {
            for (int i = 0; i < most && key.isValid(); i++) {
                if (transport().isFull()) {
                    pause();
                    if (!transport().isFull()) {
                        resume();
                    }
                    break;
                }
                SocketChannel accepted = door.channel().accept();
                if (accepted == null) {
                    break;
                }
                failing = false;
                next = (next + 1) % loops.size();
                Connection.open(accepted, door, loops.get(next));
            }
        } catch (IOException e) {
            // Most likely there are no descriptors left. The key would fire again at once, so rest until a close.
            pause();
            if (!failing) {
                failing = true;
                Log.warning("Cannot accept connections for now: " + e.getMessage());
            }
        }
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
        // A close would reset the clients in the kernel's queue. An inherited socket keeps them for the next process.
        accept(door.inherited() ? 0 : ACCEPTS_AT_CLOSE);
        key.cancel();
        door.close();
        loops.getFirst().wakeUp();
    }
}
