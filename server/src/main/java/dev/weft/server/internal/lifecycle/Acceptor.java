package dev.weft.server.internal.lifecycle;

import dev.weft.server.internal.Log;
import dev.weft.server.internal.connection.Connection;
import dev.weft.server.internal.io.ListeningSocket;
import dev.weft.server.internal.io.ReadinessListener;
import dev.weft.server.internal.io.SocketEndpoint;
import java.io.IOException;
import java.nio.channels.ClosedChannelException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Accepts the clients of one listener, and gives them to the loops in turn. This object's monitor guards its fields. */
final class Acceptor implements ReadinessListener {
    /** Bounds how long a burst of new clients keeps a loop from those that it has. */
    private static final int ACCEPTS_PER_POLL = 64;

    /** This is the longest queue that Linux keeps by default. */
    private static final int ACCEPTS_AT_CLOSE = 4096;

    private enum State {
        LISTENING,
        /** No client is accepted any more, but closing the listener has yet to succeed. */
        CLOSING,
        CLOSED
    }

    private record Accepted(SocketEndpoint socket, int loop) {}

    private final BoundListener listener;
    private final ListeningSocket socket;
    private final ConnectionRegistry connections;

    /** The clients that were in the kernel's queue at the close, and for which {@code maxConnections} has no room yet. */
    private final List<Accepted> queued = new ArrayList<>();

    /** A client that could be neither served nor closed. No poller knows it, so it is kept here until it can be closed. */
    private volatile @Nullable SocketEndpoint unclosed;

    private int nextLoop;
    private boolean failing;

    // These are read without the lock, because a connection that closes resumes the acceptor while it holds its own.
    private volatile boolean paused;
    private volatile State state = State.LISTENING;

    Acceptor(BoundListener listener, ConnectionRegistry connections) {
        this.listener = listener;
        this.socket = listener.socket();
        this.connections = connections;
    }

    void start() throws IOException {
        socket.start(this);
    }

    @Override
    public synchronized void onReady(boolean readable, boolean writable) {
        if (state != State.LISTENING) {
            // A resume may have raced with the close, and an inherited socket would then be ready at every poll.
            socket.selectForAccept(false);
            return;
        }
        try {
            for (int i = 0; i < ACCEPTS_PER_POLL; i++) {
                if (connections.isFull()) {
                    pause();
                    // A connection that closed just before the pause has not seen it.
                    if (!connections.isFull()) {
                        resume();
                    }
                    return;
                }
                int loop = nextLoop;
                SocketEndpoint client = accept();
                if (client == null) {
                    return;
                }
                open(client, loop);
            }
        } catch (IOException e) {
            // Most likely there are no descriptors left. The socket would be ready again at once, so wait for a close.
            pause();
            warnOnce(e);
        }
    }

    /** Retries whatever has failed. The timer calls this at each sweep. */
    void recover() {
        if (unclosed != null) {
            retryClose();
        }
        resume();
    }

    /** Whether the last attempt to accept a client has failed, which mostly means that there are no descriptors left. */
    synchronized boolean isFailing() {
        return failing;
    }

    /** Accepts again after a pause. This runs after each close of a connection. */
    void resume() {
        if (paused && state == State.LISTENING) {
            paused = false;
            try {
                socket.selectForAccept(true);
            } catch (Throwable e) {
                paused = true;
                throw e;
            }
        }
    }

    /** Stops listening. When this returns, no connection opens but by {@link #admitQueued}. If it throws, call it again. */
    synchronized void close() {
        if (state == State.LISTENING) {
            state = State.CLOSING;
            socket.selectForAccept(false);
            // Closing would reset the clients in the kernel's queue. An inherited socket keeps them for its next owner.
            if (!listener.inherited()) {
                takeKernelQueue();
            }
        }
        if (state == State.CLOSING) {
            listener.close();
            state = State.CLOSED;
        }
    }

    /** Opens as many of the clients that were queued at the close as there is room for. Each may make one request. */
    synchronized void admitQueued() {
        retryClose();
        if (queued.isEmpty()) {
            return;
        }
        int count = Math.min(queued.size(), connections.freeSlotsIgnoringLingering());
        for (int i = 0; i < count; i++) {
            Accepted client = queued.removeFirst();
            open(client.socket(), client.loop()).closeGracefully();
        }
    }

    synchronized boolean hasQueued() {
        return !queued.isEmpty();
    }

    synchronized void resetQueued() {
        retryClose();
        while (!queued.isEmpty()) {
            discard(queued.removeLast().socket());
        }
    }

    private void takeKernelQueue() {
        try {
            while (queued.size() < ACCEPTS_AT_CLOSE) {
                int loop = nextLoop;
                SocketEndpoint client = accept();
                if (client == null) {
                    return;
                }
                enqueue(client, loop);
            }
        } catch (IOException e) {
            warnOnce(e);
        }
    }

    private Connection open(SocketEndpoint client, int loop) {
        try {
            return connections.open(client, loop, listener.tls());
        } catch (Throwable e) {
            discard(client);
            throw e;
        }
    }

    private void enqueue(SocketEndpoint client, int loop) {
        try {
            queued.add(new Accepted(client, loop));
        } catch (Throwable e) {
            discard(client);
            throw e;
        }
    }

    private void discard(SocketEndpoint client) {
        unclosed = client;
        client.close(true);
        unclosed = null;
    }

    private synchronized void retryClose() {
        SocketEndpoint client = unclosed;
        if (client != null) {
            discard(client);
        }
    }

    /** Accepts a client for the loop whose turn it is. */
    private @Nullable SocketEndpoint accept() throws IOException {
        retryClose();
        SocketEndpoint client = socket.accept(nextLoop);
        if (client != null) {
            failing = false;
            nextLoop = (nextLoop + 1) % connections.loopCount();
        }
        return client;
    }

    private void pause() {
        try {
            socket.selectForAccept(false);
        } finally {
            paused = true;
        }
    }

    private void warnOnce(IOException e) {
        if (!failing) {
            failing = true;
            Log.warningWithoutFiles(
                    e instanceof ClosedChannelException
                            ? "No longer listening on " + socket.address()
                                    + ", because the program has closed that channel"
                            : "Cannot accept connections for now: " + e.getMessage());
        }
    }
}
