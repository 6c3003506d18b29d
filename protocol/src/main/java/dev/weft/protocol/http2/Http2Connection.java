package dev.weft.protocol.http2;

import dev.weft.bytes.Bytes;
import dev.weft.bytes.IoVectors;
import dev.weft.protocol.BadMessageException;
import dev.weft.protocol.ErrorHandler;
import dev.weft.protocol.ExchangeHandler;
import dev.weft.protocol.Limits;
import dev.weft.protocol.ServerConnection;
import dev.weft.protocol.http2.Http2State.Event;
import dev.weft.protocol.internal.machine.Callbacks;
import dev.weft.protocol.internal.machine.InputCursor;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * An HTTP/2 server connection, from the client's preface on.
 *
 * <p>It always takes input, without waiting for a handler or a write, because flow control holds the client back.
 * Streams take turns to send, one frame each, and nothing is pushed. A client that sends too many useless frames, or
 * provokes replies that it does not read, is disconnected with ENHANCE_YOUR_CALM.
 *
 * <p>A graceful close serves the requests that were already on their way, and waits until the client has read the
 * responses. An error of the connection ends every stream, and sends a GOAWAY that says why.
 */
public final class Http2Connection implements ServerConnection {
    /** The scheduler stays far below this, so only replies that the peer provokes and does not read can reach it. */
    private static final int MAX_BACKLOG = 1024 * 1024;

    /** A header block of up to this many times the limit is still decoded, so that it can be answered with a 431. */
    private static final long BLOCK_TOLERANCE = 4;

    private final Callbacks callbacks = new Callbacks();
    private final FloodBudget floodBudget = new FloodBudget();
    private final FrameWriter writer = new FrameWriter();
    private final WriteScheduler scheduler = new WriteScheduler(writer, floodBudget);
    private final ShutdownPing shutdownPing = new ShutdownPing(writer, scheduler);
    private final StreamTable streams;
    private final StreamFrameHandler streamFrames;
    private final FrameReader reader;
    private Http2State state = Http2State.AWAITING_PREFACE;
    private @Nullable Throwable error;

    private Http2Connection(Limits limits, ExchangeHandler handler, ErrorHandler errorHandler) {
        var handlers = new HandlerRunner(handler, errorHandler, callbacks, this::finishOperation);
        streams = new StreamTable(limits.maxStreams());
        streamFrames = new StreamFrameHandler(limits, streams, handlers, writer, scheduler, floodBudget);
        reader = new FrameReader(limits.maxHeadSize() * BLOCK_TOLERANCE, floodBudget);
        SettingsFrames.sendServerPreface(limits, writer);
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
        return FrameReader.PREFACE;
    }

    @Override
    public ReadOperation nextRead() {
        return state.takesInput() ? ReadOperation.READ : ReadOperation.CLOSE;
    }

    @Override
    public long read(Bytes input) {
        callbacks.requireOutsideStep();
        var in = new InputCursor(input);
        floodBudget.refund();
        shutdownPing.onInput();
        runStep(() -> {
            try {
                for (Frame frame; state.takesInput() && (frame = reader.read(in)) != null; ) {
                    onFrame(frame);
                }
            } catch (Http2Exception fault) {
                fail(fault);
            }
        });
        return in.position;
    }

    @Override
    public void endInput() {
        runStep(() -> {
            transition(Event.INPUT_ENDED);
            streams.snapshot().forEach(Stream::onConnectionInputEnded);
        });
    }

    @Override
    public void yieldReader(Runnable wakeUp) {
        callbacks.setReaderWakeUp(wakeUp);
        finishOperation();
    }

    @Override
    public WriteOperation nextWrite() {
        if (writer.holdsMoreThan(0)) {
            return WriteOperation.WRITE;
        }
        return state.isClosed() ? WriteOperation.CLOSE : WriteOperation.YIELD;
    }

    @Override
    public IoVectors output() {
        return writer.output();
    }

    @Override
    public void wrote(long count) {
        runStep(() -> writer.wrote(count));
    }

    @Override
    public void endOutput() {
        runStep(() -> {
            transition(Event.OUTPUT_LOST);
            streamFrames.closeAll(new BadMessageException("The connection is closed."));
            writer.discard();
        });
    }

    @Override
    public void yieldWriter(Runnable wakeUp) {
        callbacks.setWriterWakeUp(wakeUp);
        finishOperation();
    }

    @Override
    public void fail(Throwable cause) {
        if (error == null) {
            error = cause;
        }
        if (state.isClosed()) {
            return;
        }
        runStep(() -> {
            transition(Event.ERROR);
            streamFrames.closeAll(cause);
            // The message of any other error is the server's own business.
            String reason = cause instanceof BadMessageException ? String.valueOf(cause.getMessage()) : "";
            writer.goAway(streams.lastAcceptedId(), ErrorCode.of(cause), reason);
        });
    }

    @Override
    public void closeGracefully() {
        runStep(() -> transition(Event.CLOSE_REQUESTED));
    }

    @Override
    public void checkStalls(long nowNanos, Duration limit) {
        runStep(() -> {
            long limitNanos = TimeUnit.NANOSECONDS.convert(limit);
            streamFrames.checkStalls(nowNanos, limitNanos);
            shutdownPing.checkTimeout(nowNanos, limitNanos);
            if (shutdownPing.hasTimedOut()) {
                transition(Event.NO_MORE_REQUESTS);
            }
        });
    }

    @Override
    public boolean isIdle() {
        return streams.isEmpty() && !isReadingHead();
    }

    @Override
    public boolean isReadingHead() {
        return state.awaitsPreface() || reader.isInsideHeaderBlock();
    }

    @Override
    public boolean isReadingBody() {
        return false;
    }

    /** An HTTP/2 client may send a frame at any time, but after a graceful close it has nothing left to lose. */
    @Override
    public boolean needsLingeringClose() {
        return state.takesInput() || state == Http2State.FAILED;
    }

    @Override
    public boolean isClosed() {
        return state.isClosed();
    }

    @Override
    public Optional<Throwable> error() {
        return Optional.ofNullable(error);
    }

    /** Moves to the next state, and sends the frames that announce it to the client. */
    private void transition(Event event) {
        Http2State before = state;
        state = before.after(event);
        if (state == Http2State.GOING_AWAY && before != Http2State.GOING_AWAY) {
            writer.goAway(Integer.MAX_VALUE, ErrorCode.NO_ERROR, "");
            shutdownPing.send();
        } else if (state.isDraining() && !before.isDraining()) {
            writer.goAway(streams.lastAcceptedId(), ErrorCode.NO_ERROR, "");
        }
    }

    private void onFrame(Frame frame) throws Http2Exception {
        if (state.awaitsPreface()) {
            if (frame.type() != Frame.SETTINGS || frame.has(Frame.ACK)) {
                throw ErrorCode.PROTOCOL_ERROR.exception("The preface must end in a SETTINGS frame.");
            }
            transition(Event.PREFACE_RECEIVED);
        }
        switch (frame.type()) {
            case Frame.HEADERS -> streamFrames.onHeaders(frame, state.acceptsStreams());
            case Frame.DATA -> streamFrames.onData(frame);
            case Frame.RST_STREAM -> streamFrames.onReset(frame);
            case Frame.WINDOW_UPDATE -> streamFrames.onWindowUpdate(frame);
            default -> onConnectionFrame(frame);
        }
        if (writer.holdsMoreThan(MAX_BACKLOG)) {
            throw ErrorCode.ENHANCE_YOUR_CALM.exception("Too many replies have not been read.");
        }
    }

    /** Handles the frames that get no request any further. A frame of an unknown type is ignored (section 5.5). */
    private void onConnectionFrame(Frame frame) throws Http2Exception {
        floodBudget.spend();
        switch (frame.type()) {
            case Frame.SETTINGS -> {
                if (!frame.has(Frame.ACK)) {
                    streamFrames.onSettings(frame);
                }
            }
            case Frame.PING -> {
                if (!frame.has(Frame.ACK)) {
                    writer.ping(Frame.ACK, frame.payload());
                } else if (shutdownPing.isAnsweredBy(frame.payload())) {
                    shutdownPing.onAnswer();
                    transition(Event.NO_MORE_REQUESTS);
                }
            }
            case Frame.GOAWAY -> transition(Event.NO_MORE_REQUESTS);
            case Frame.PRIORITY -> FrameReader.checkPriority(frame.stream(), frame.payload());
            default -> {}
        }
    }

    /** Runs the step, and only afterwards frames the responses that it produced and wakes the driver. */
    private void runStep(Runnable step) {
        callbacks.beginStep();
        try {
            step.run();
        } finally {
            callbacks.endStep();
        }
        finishOperation();
    }

    private void finishOperation() {
        if (callbacks.isInsideStep()) {
            return;
        }
        callbacks.beginStep();
        try {
            scheduler.writeFrames();
        } finally {
            callbacks.endStep();
        }
        if (state.isDraining() && streams.isEmpty()) {
            closeOnceConfirmed();
        }
        callbacks.wakeDriver(this);
    }

    private void closeOnceConfirmed() {
        if (state.takesInput()) {
            shutdownPing.sendIfOutputIsUnconfirmed();
        }
        if (!state.takesInput() || !shutdownPing.isAwaitingAnswer()) {
            transition(Event.STREAMS_DRAINED);
        }
    }
}
