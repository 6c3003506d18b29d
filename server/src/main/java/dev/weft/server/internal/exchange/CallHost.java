package dev.weft.server.internal.exchange;

import dev.weft.server.internal.scheduling.Signal;
import dev.weft.server.internal.scheduling.WaitListener;
import java.io.IOException;
import java.net.SocketAddress;
import java.nio.channels.FileChannel;
import javax.net.ssl.SSLSession;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link Call} needs from the connection that carries its exchange, whatever the protocol and the kind of socket.
 *
 * <p>The host's monitor guards the exchange and its machine. A call holds it whenever it uses the exchange or calls a method
 * here, unless that method says otherwise, and it never waits while it holds it.
 */
public interface CallHost extends WaitListener {
    /** Returns the client's address. This needs no lock. */
    SocketAddress remoteAddress();

    @Nullable
    SSLSession tlsSession();

    /** Whether the connection goes on with other exchanges when one is aborted. */
    boolean isMultiplexed();

    /** Does the I/O that a change to the exchange has made possible. */
    void onExchangeChanged();

    /**
     * Does the same for a read of the request's body that has just been asked for.
     *
     * @param likelyReady whether the bytes have probably arrived, so that it is worth looking for them at once
     */
    void onReadRequested(boolean likelyReady);

    /** Learns that the connection speaks another protocol from now on, in which the client may be silent for ever. */
    void onUpgraded();

    /** Closes the whole connection at once, and drops what it has not sent. */
    void abort();

    /** Whether the bytes of a body go to the client just as they are, so that {@link #sendFile} can be used. */
    boolean canSendFile();

    /** Has the kernel send from a file, and returns how many bytes went. The caller must not hold the lock. */
    long sendFile(FileChannel file, long position, long count) throws IOException;

    /** Raises the signal when {@link #sendFile} may have room again, or the connection has closed. */
    void whenWritable(Signal signal);
}
