package dev.weft.server.internal.io;

import dev.weft.bytes.Bytes;
import dev.weft.bytes.IoVectors;
import java.io.IOException;
import java.net.SocketAddress;
import java.nio.channels.FileChannel;
import javax.net.ssl.SSLSession;
import org.jspecify.annotations.Nullable;

/**
 * The server's end of a connection: a socket, or a layer such as TLS over one. No method waits for the client. The caller
 * must make its calls one at a time, except for {@link #sendFile}.
 */
public interface Endpoint {
    /** The owner of an endpoint. */
    interface Listener extends ReadinessListener {
        /** Learns, on some other thread, that the endpoint is no longer {@linkplain Endpoint#isBusy busy}. */
        void onResumed();

        /** Learns of a failure that leaves the endpoint unusable. The listener must close it. */
        void onFailure(Throwable failure);
    }

    /** Gives the endpoint its owner. Nothing is selected until the owner asks for it. */
    void start(Listener listener) throws IOException;

    /** Returns the client's address, also after the close. */
    SocketAddress remoteAddress();

    /**
     * Returns what has arrived, which may be nothing. Nobody will change these bytes, so the caller may keep them.
     *
     * @throws ClearTextException if the client has not used the encryption that this endpoint requires
     */
    Bytes read(int most) throws IOException;

    /** Whether the client will send no more. */
    boolean hasEnded();

    /** Writes from the front of the vectors, and returns how many bytes it took. Nothing may be {@linkplain #hasUnsent unsent}. */
    int write(IoVectors output) throws IOException;

    /** Whether the endpoint holds bytes that must be {@linkplain #flush flushed} before the next write, and before a close. */
    default boolean hasUnsent() {
        return false;
    }

    /** Writes unsent bytes, and returns how many of them went. */
    default int flush() throws IOException {
        return 0;
    }

    /** Whether {@link #sendFile} can be used. */
    boolean canSendFile();

    /**
     * Has the kernel send from a file, and returns how many bytes went. This can wait for the disk, so the caller should hold
     * no lock. Only {@link #close} and the methods for reading and selecting may be called meanwhile.
     */
    long sendFile(FileChannel file, long position, long count) throws IOException;

    /** Starts or stops telling the listener of input. Asking for what already holds costs nothing. */
    void selectForRead(boolean wanted);

    /** Starts or stops telling the listener of room for output. Asking for what already holds costs nothing. */
    void selectForWrite(boolean wanted);

    /** Marks the end of the output, if the endpoint has such a mark. This may leave bytes unsent. */
    default void finishOutput() throws IOException {}

    /** Closes the sending side, and leaves the receiving side open. */
    void shutdownOutput() throws IOException;

    /** Closes in order, or with a reset that drops what the kernel has not sent yet. Closing again does nothing. */
    void close(boolean reset);

    /** Whether another thread is doing slow work for the endpoint. Until it is done, the endpoint must not be read. */
    default boolean isBusy() {
        return false;
    }

    /** Whether the endpoint must finish a handshake before it can carry data. */
    default boolean isHandshaking() {
        return false;
    }

    /** Returns the session once a TLS handshake is over. It is null before that, and in clear text. */
    default @Nullable SSLSession tlsSession() {
        return null;
    }

    /** Returns the protocol that the handshake chose, which is empty if it chose none, or null if there was no handshake. */
    default @Nullable String applicationProtocol() {
        return null;
    }
}
