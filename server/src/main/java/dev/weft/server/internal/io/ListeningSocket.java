package dev.weft.server.internal.io;

import java.io.Closeable;
import java.io.IOException;
import java.net.SocketAddress;
import org.jspecify.annotations.Nullable;

/** A bound socket that clients connect to. No method blocks. */
public interface ListeningSocket extends Closeable {
    /** Returns the bound address, with the real port. */
    SocketAddress address();

    /** Tells the listener from now on when a client waits. */
    void start(ReadinessListener listener) throws IOException;

    /**
     * Returns the next client, or null if none waits. The caller must start or close the endpoint.
     *
     * @param poller the index of the provider's poller that is to watch the client
     */
    @Nullable
    SocketEndpoint accept(int poller) throws IOException;

    /** Resumes or pauses telling the listener. Any thread may call this, also after the socket has closed. */
    void selectForAccept(boolean wanted);
}
