package dev.weft.protocol;

import dev.weft.bytes.Bytes;
import java.util.function.Consumer;

/**
 * An outgoing body. Writes are gathered until a flush or the close. For back-pressure, write more only when the last
 * flush has reported.
 *
 * <p>Writing after {@link #close}, or past the declared length, is an {@link IllegalStateException}. Writing after the
 * connection has failed or closed does nothing.
 */
public interface BodyWriter {
    /** How a flush ended. */
    enum FlushResult {
        /** The driver has written all that came before the flush. */
        WRITTEN,
        /** The bytes will never be written: see {@link BodyWriter#isDiscarding}. Stop, and close the writer. */
        CLOSED
    }

    void write(byte value);

    /** Copies the text as UTF-8. */
    void write(String text);

    /** Copies the bytes. */
    void write(Bytes data);

    /** Writes without copying. The bytes must not change until a later flush has reported. */
    void writeShared(Bytes data);

    /** Hands the head, and all that is written so far, to the driver. */
    void flush();

    /** Flushes, and calls back once, when the bytes have been written or are known to be lost. */
    void flush(Consumer<FlushResult> done);

    /**
     * Counts bytes that the caller itself put on the wire, as with {@code FileChannel.transferTo}.
     *
     * @throws IllegalStateException unless this is HTTP/1, the length is declared, and a flush has reported all earlier
     *     bytes written
     */
    void wroteDirectly(long count);

    /** Returns the number of bytes written since the last flush. */
    long buffered();

    /** Whether what is written goes nowhere, because the response can have no body or the connection has ended. */
    boolean isDiscarding();

    /**
     * Flushes, and completes the response. Closing again does nothing.
     *
     * @throws IllegalStateException if less than the declared length was written; the connection has then failed
     */
    void close();

    /** Closes with trailers. HTTP/1 can send them only after a chunked body, and otherwise drops them. */
    void close(Headers trailers);

    /** Whether this was closed, or the connection has ended. Output may still wait to be written. */
    boolean isClosed();
}
