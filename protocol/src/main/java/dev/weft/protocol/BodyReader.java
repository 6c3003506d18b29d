package dev.weft.protocol;

import dev.weft.bytes.Bytes;
import java.util.OptionalLong;

/** An incoming body, which is read one piece at a time. While no read waits, the client is held back. */
public interface BodyReader {
    /** Receives the result of one {@link BodyReader#read}: exactly one of its methods is called, once. */
    interface Listener {
        /** Receives at least one byte. The view shares the driver's input: copy what must outlive this call. */
        void onData(Bytes data);

        /** Is called when the whole body has been delivered. */
        void onEnd();

        /** Is called if the rest will not come: it was malformed, cut short or discarded, or the connection failed. */
        default void onError(Throwable error) {}
    }

    /**
     * Asks for the next piece. To go on, call this again, from the listener or later. The first call sends {@code 100
     * Continue} if the client waits for it.
     *
     * @throws IllegalStateException if an earlier read still waits
     */
    void read(Listener listener);

    /** Returns the length of the whole body, if the head declared it. A request without a body has length 0. */
    OptionalLong length();

    /** Returns the trailers, which are empty until the body has ended. */
    Headers trailers();

    /** Discards the rest of the body. If that is longer than {@link Limits#maxDrain}, the connection or stream ends. */
    void close();

    /** Whether no more data will be delivered. */
    boolean isClosed();
}
