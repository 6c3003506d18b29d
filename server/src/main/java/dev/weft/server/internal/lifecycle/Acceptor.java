package dev.weft.server.internal.lifecycle;

import dev.weft.server.internal.Log;
import dev.weft.server.internal.connection.Connection;
import dev.weft.server.internal.io.ListeningSocket;
import dev.weft.server.internal.io.ReadinessListener;
import dev.weft.server.internal.io.SocketEndpoint;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** Accepts the clients of one listener, and gives them to the loops in turn. This object's monitor guards its fields. */
final class Acceptor implements ReadinessListener {
    /** Bounds how long a burst of new clients keeps a loop from those that it has. */
    private static final int ACCEPTS_PER_POLL = 64;

    /** This is the longest queue that Linux keeps by default. */
    private static final int ACCEPTS_AT_CLOSE = 4096;

    private record Accepted(SocketEndpoint socket, int loop) {}

    private final BoundListener listener;
    private final ListeningSocket socket;
    private final ConnectionRegistry connections;

    /** The clients that were in the kernel's queue at the close, and for which {@code maxConnections} has no room yet. */
    private final Queue<Accepted> queued = new ArrayDeque<>(0);

    private int nextLoop;
    private boolean failing;

    // These are read without the lock, because a connection that closes resumes the acceptor while it holds its own.
    private volatile boolean paused;
    private volatile boolean closed;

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
        try {
            for (int i = 0; i < ACCEPTS_PER_POLL && !closed; i++) {
                if (connections.isFull()) {
                    pause();
                    // A connection that closed just before the pause has not seen it.
                    if (!connections.isFull()) {
                        resume();
                    }
                    return;
                }
                Accepted client = accept();
                if (client == null) {
                    return;
                }
                open(client);
            }
        } catch (IOException e) {
            // Most likely there are no descriptors left. The socket would be ready again at once, so wait for a close.
            pause();
            warnOnce(e);
        }
    }

    /** Accepts again after a pause. This runs after each close of a connection, and at each sweep. */
    void resume() {
        if (paused && !closed) {
            paused = false;
            socket.selectForAccept(true);
        }
    }

    /** Stops listening. When this returns, no connection opens but by {@link #admitQueued}. */
    synchronized void close() {
        if (closed) {
            return;
        }
        closed = true;
        try {
            socket.selectForAccept(false);
            // Closing would reset the clients in the kernel's queue. An inherited socket keeps them for the next
            // process.
            if (!listener.inherited()) {
                takeKernelQueue();
            }
        } finally {
            listener.close();
        }
    }

    /** Opens as many of the clients that were queued at the close as there is room for. Each may make one request. */
    synchronized void admitQueued() {
        while (!queued.isEmpty() && !connections.isFull()) {
            open(queued.remove()).closeGracefully();
        }
    }

    synchronized boolean hasQueued() {
        return !queued.isEmpty();
    }

    synchronized void resetQueued() {
        while (!queued.isEmpty()) {
            queued.remove().socket().close(true);
        }
    }

    private void takeKernelQueue() {
        try {
            while (queued.size() < ACCEPTS_AT_CLOSE) {
                Accepted client = accept();
                if (client == null) {
                    return;
                }
                queued.add(client);
            }
        } catch (IOException e) {
            warnOnce(e);
        }
    }

    private @Nullable Accepted accept() throws IOException {
        int loop = nextLoop;
        SocketEndpoint client = socket.accept(loop);
        if (client == null) {
            return null;
        }
        failing = false;
        nextLoop = (loop + 1) % connections.loopCount();
        return new Accepted(client, loop);
    }

    private Connection open(Accepted client) {
        return connections.open(client.socket(), client.loop(), listener.tls());
    }

    private void pause() {
        socket.selectForAccept(false);
        paused = true;
    }

    private void warnOnce(IOException e) {
        if (!failing) {
            failing = true;
            Log.warning("Cannot accept connections for now: " + e.getMessage());
        }
    }
}
