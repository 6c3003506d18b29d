package dev.weft.protocol.http2;

import dev.weft.bytes.Bytes;
import dev.weft.bytes.IoVectors;
import dev.weft.protocol.BadMessageException;
import dev.weft.protocol.ErrorHandler;
import dev.weft.protocol.ExchangeHandler;
import dev.weft.protocol.Limits;
import dev.weft.protocol.ServerConnection;
import dev.weft.protocol.internal.machine.Callbacks;
import dev.weft.protocol.internal.machine.Input;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * An HTTP/2 server connection, from the client's preface on. Its rules:
 *
 * <ol>
 *   <li>Input is always taken: the reader waits neither for a handler nor for a write. Flow control is the back-pressure.
 *   <li>Streams send in turns, one frame each. Nothing is pushed.
 *   <li>A peer that sends too many frames to no purpose, or provokes replies that it does not read, is sent away with
 *       ENHANCE_YOUR_CALM.
 *   <li>A graceful close sends a GOAWAY that names no stream, and a PING. Requests that were on their way arrive before the
 *       PING's answer. A second GOAWAY then names the last of them, and the connection closes when all are answered
 *       and one more PING has shown that the client has read the answers.
 *   <li>A fault of the connection sends a GOAWAY that says why, and ends every stream.
 * </ol>
 */
public final class Http2Connection implements ServerConnection {
    static final Bytes PREFACE = Bytes.utf8("PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n");

    /** The scheduler stays far below this, so only replies that the peer provokes and does not read can reach it. */
    private static final int MAX_BACKLOG = 1024 * 1024;

    /** A block somewhat past the limit is decoded, so that it can be answered with a 431. */
    private static final long BLOCK_TOLERANCE = 4;

    private enum Phase {
        AWAITING_SETTINGS,
        OPEN,
        WARNED,
        DRAINING,
        CLOSED
    }

    private final Streams streams;
    private final FrameReader reader;
    private final FrameWriter writer;
    private final Callbacks callbacks;
    private final Farewell farewell;
    private Phase phase = Phase.AWAITING_SETTINGS;
    private boolean closing;
    private boolean inputEnded;
    private @Nullable Throwable error;

    private Http2Connection(Limits limits, ExchangeHandler handler, ErrorHandler errorHandler) {
        streams = new Streams(limits, handler, errorHandler, this::settle);
        reader = new FrameReader(limits.maxHeadSize() * BLOCK_TOLERANCE, streams.patience());
        writer = streams.writer();
        callbacks = streams.callbacks();
        farewell = new Farewell(writer, streams.scheduler());
        Settings.announce(limits, writer);
    }

    /** Starts a connection with the default limits, and errors answered in {@linkplain ErrorHandler#plainText text}. */
    public static Http2Connection of(ExchangeHandler handler) {
        return of(Limits.defaults(), handler, ErrorHandler.plainText());
    }

    public static Http2Connection of(Limits limits, ExchangeHandler handler, ErrorHandler errorHandler) {
        return new Http2Connection(limits, handler, errorHandler);
    }

    /** Returns the 24 bytes that a client sends first, by which a driver can tell HTTP/2 from HTTP/1. */
    public static Bytes preface() {
        return PREFACE;
    }

    @Override
    public ReadOperation nextRead() {
        return inputEnded || isClosed() ? ReadOperation.CLOSE : ReadOperation.READ;
    }

    @Override
    public long read(Bytes input) {
        callbacks.requireNoneRunning();
        var in = new Input(input);
        streams.patience().earn();
        farewell.noteInput();
        change(() -> {
            try {
                for (Frame frame; nextRead() == ReadOperation.READ && (frame = reader.read(in)) != null; ) {
                    accept(frame);
                }
            } catch (Http2Exception fault) {
                fail(fault);
            }
        });
        return in.position;
    }

    @Override
    public void endInput() {
        change(() -> {
            inputEnded = true;
            streams.snapshot().forEach(Stream::endInput);
            stopAccepting();
        });
    }

    @Override
    public void yieldReader(Runnable wakeUp) {
        change(() -> callbacks.yieldReader(wakeUp));
    }

    @Override
    public WriteOperation nextWrite() {
        return writer.holdsMoreThan(0)
                ? WriteOperation.WRITE
                : isClosed() ? WriteOperation.CLOSE : WriteOperation.YIELD;
    }

    @Override
    public IoVectors output() {
        return writer.outbox().vectors();
    }

    @Override
    public void wrote(long count) {
        change(() -> writer.outbox().wrote(count));
    }

    @Override
    public void endOutput() {
        change(() -> {
            phase = Phase.CLOSED;
            streams.closeAll(new BadMessageException("The connection is closed."));
            writer.outbox().discard();
        });
    }

    @Override
    public void yieldWriter(Runnable wakeUp) {
        change(() -> callbacks.yieldWriter(wakeUp));
    }

    @Override
    public void fail(Throwable cause) {
        error = error == null ? cause : error;
        if (isClosed()) {
            return;
        }
        boolean peers = cause instanceof BadMessageException;
        ErrorCode code = cause instanceof Http2Exception fault
                ? fault.code
                : peers ? ErrorCode.PROTOCOL_ERROR : ErrorCode.INTERNAL_ERROR;
        change(() -> {
            phase = Phase.CLOSED;
            streams.closeAll(cause);
            writer.goAway(streams.stopAccepting(), code, peers ? String.valueOf(cause.getMessage()) : "");
        });
    }

    @Override
    public void closeGracefully() {
        if (phase == Phase.OPEN) {
            change(() -> {
                phase = Phase.WARNED;
                writer.goAway(Integer.MAX_VALUE, ErrorCode.NO_ERROR, "");
                farewell.ask();
            });
        }
        closing = true;
    }

    @Override
    public void checkStalls(long nowNanos, Duration limit) {
        change(() -> {
            long limitNanos = TimeUnit.NANOSECONDS.convert(limit);
            streams.checkStalls(nowNanos, limitNanos);
            if (farewell.givesUp(nowNanos, limitNanos)) {
                stopAccepting();
            }
        });
    }

    @Override
    public boolean isIdle() {
        return streams.isEmpty() && !isReadingHead();
    }

    @Override
    public boolean isReadingHead() {
        return phase == Phase.AWAITING_SETTINGS || reader.isInsideBlock();
    }

    @Override
    public boolean isReadingBody() {
        return false;
    }

    /** An HTTP/2 client may send a frame at any time, but after a graceful close it has nothing left to lose. */
    @Override
    public boolean needsLingeringClose() {
        return !inputEnded && (error != null || !isClosed());
    }

    @Override
    public boolean isClosed() {
        return phase == Phase.CLOSED;
    }

    @Override
    public Optional<Throwable> error() {
        return Optional.ofNullable(error);
    }

    private void accept(Frame frame) throws Http2Exception {
        if (phase == Phase.AWAITING_SETTINGS) {
            if (frame.type() != Frame.SETTINGS || frame.has(Frame.ACK)) {
                throw ErrorCode.PROTOCOL_ERROR.exception("The preface must end in a SETTINGS frame.");
            }
            phase = Phase.OPEN;
            if (closing) {
                closeGracefully();
            }
        }
        switch (frame.type()) {
            case Frame.HEADERS -> streams.onHeaders(frame);
            case Frame.DATA -> streams.onData(frame);
            case Frame.RST_STREAM -> streams.onReset(frame);
            case Frame.WINDOW_UPDATE -> streams.onWindowUpdate(frame);
            default -> acceptChatter(frame);
        }
        if (writer.holdsMoreThan(MAX_BACKLOG)) {
            throw ErrorCode.ENHANCE_YOUR_CALM.exception("Too many replies have not been read.");
        }
    }

    private void acceptChatter(Frame frame) throws Http2Exception {
        streams.patience().spend();
        switch (frame.type()) {
            case Frame.SETTINGS -> {
                if (!frame.has(Frame.ACK)) {
                    streams.onSettings(frame);
                }
            }
            case Frame.PING -> {
                if (!frame.has(Frame.ACK)) {
                    writer.frame(Frame.PING, Frame.ACK, 0, 8).append(frame.payload());
                } else if (farewell.onAnswer(frame.payload())) {
                    stopAccepting();
                }
            }
            case Frame.GOAWAY -> stopAccepting();
            case Frame.PRIORITY -> FrameReader.checkPriority(frame.stream(), frame.payload());
            default -> {}
        }
    }

    private void stopAccepting() {
        if (phase != Phase.DRAINING && phase != Phase.CLOSED) {
            phase = Phase.DRAINING;
            writer.goAway(streams.stopAccepting(), ErrorCode.NO_ERROR, "");
        }
    }

    /** Makes a change as one step: what it sets off is framed, and the driver woken, only after it. */
    private void change(Runnable step) {
        callbacks.hold();
        try {
            step.run();
        } finally {
            callbacks.release();
        }
        settle();
    }

    private void settle() {
        if (callbacks.areRunning()) {
            return;
        }
        callbacks.hold();
        try {
            streams.scheduler().fill();
        } finally {
            callbacks.release();
        }
        if (phase == Phase.DRAINING && streams.isEmpty() && (inputEnded || farewell.isDone())) {
            phase = Phase.CLOSED;
        }
        callbacks.wake(this);
    }
}
