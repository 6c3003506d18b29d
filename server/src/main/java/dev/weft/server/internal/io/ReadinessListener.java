package dev.weft.server.internal.io;

/** Learns from a {@link Poller} that a socket is ready. */
public interface ReadinessListener {
    /** Does the I/O that is possible, without blocking. A listening socket is readable when a client waits. */
    void onReady(boolean readable, boolean writable);
}
