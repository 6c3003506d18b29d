package dev.weft.protocol;

import dev.weft.bytes.Bytes;
import dev.weft.bytes.IoVectors;
import java.time.Duration;
import java.util.Optional;

/**
 * The server's side of one connection, as a machine that does no I/O. Its <i>driver</i> asks what to do next in each
 * direction, does it, and reports the result. Requests come out through an {@link ExchangeHandler}.
 *
 * <p>A machine is not thread-safe: use it, its exchanges and their bodies from one thread, or under one lock. Callbacks
 * run inside the call that causes them. What a handler, a body listener or a flush callback throws goes to {@link
 * #fail}.
 */
public interface ServerConnection {
    /** What the driver should do about input. */
    enum ReadOperation {
        /** Pass input to {@link ServerConnection#read}, or report its end to {@link ServerConnection#endInput}. */
        READ,
        /** Leave input where it is: this is back-pressure. See {@link ServerConnection#yieldReader}. */
        YIELD,
        /** No more input will be taken. */
        CLOSE
    }

    /** What the driver should do about output. */
    enum WriteOperation {
        /** Write some of {@link ServerConnection#output}, and report the result. */
        WRITE,
        /** There is nothing to write yet. See {@link ServerConnection#yieldWriter}. */
        YIELD,
        /** All output is written: close the connection. */
        CLOSE,
        /** Reset the connection, because an orderly close would make a cut response look whole. */
        ABORT
    }

    ReadOperation nextRead();

    /**
     * Takes input for as long as the next operation is {@link ReadOperation#READ}. The driver keeps what is left, and
     * offers it again first. The machine keeps no reference to the input.
     *
     * @return how many bytes were taken
     * @throws IllegalStateException if called from one of the machine's own handlers or listeners
     */
    long read(Bytes input);

    /** Reports that the peer will send no more than was taken. A whole request still gets its response. */
    void endInput();

    /** Runs the action once, as soon as {@link #nextRead} is not {@code YIELD}. It replaces any earlier action. */
    void yieldReader(Runnable wakeUp);

    WriteOperation nextWrite();

    /**
     * Returns the bytes that wait to be written, without a copy. The view is valid until the next call that changes the
     * machine. The bytes stay in the output until {@link #wrote} reports them.
     */
    IoVectors output();

    /** Reports that so many bytes from the front of the output were written. */
    void wrote(long count);

    /** Reports that the peer takes no more output. What waits is dropped, and the connection is closed. */
    void endOutput();

    /** Runs the action once, as soon as {@link #nextWrite} is not {@code YIELD}. It replaces any earlier action. */
    void yieldWriter(Runnable wakeUp);

    /**
     * Ends the connection because of an error, such as a timeout that the driver saw. In HTTP/1, if no byte of the
     * current response has been output, the {@link ErrorHandler} answers in its place. Otherwise responses are cut
     * short.
     */
    void fail(Throwable error);

    /** Finishes the requests that have begun to arrive, takes no others, and then closes. */
    void closeGracefully();

    /** Whether no request has begun to arrive, and none is being answered. A driver times this. */
    boolean isIdle();

    /** Whether part of a head has been taken, but not all of it. A driver times this. */
    boolean isReadingHead();

    /**
     * Whether the next input belongs to one request's body. A driver times this while it is also to read. It never
     * holds in HTTP/2, whose bodies share the input and are timed by {@link #checkStalls}.
     */
    boolean isReadingBody();

    /**
     * Applies the timeouts that a driver cannot apply itself. A driver calls this a few times a second. It does nothing
     * in HTTP/1.
     *
     * <p>In HTTP/2, a stream whose body stalls for the limit gets a 408, and one whose window stays empty for that long
     * is reset. A graceful close stops waiting for a silent client after a second, or after the limit if the client may
     * have much left to read.
     *
     * @param nowNanos the time on any steady clock, such as {@link System#nanoTime}
     */
    void checkStalls(long nowNanos, Duration limit);

    /**
     * Whether the peer may still be sending. If it may, the driver should half-close and discard input for a while
     * before it closes. Otherwise a TCP reset can cost the peer its response.
     */
    boolean needsLingeringClose();

    /** Whether the machine will neither take input nor add output. Output may still wait to be written. */
    boolean isClosed();

    /** Returns the first error that the connection had. A peer that simply leaves causes no error. */
    Optional<Throwable> error();
}
