package dev.weft.protocol.http2;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.Limits;
import dev.weft.protocol.http2.StreamState.Reaction;
import org.jspecify.annotations.Nullable;

/**
 * Handles the frames that concern streams. It asks the stream's {@link StreamState} what to do with each one, and
 * passes the accepted ones to the {@link Stream}. An error of one stream resets that stream. Whatever a method here
 * throws is an error of the connection.
 */
final class StreamFrameHandler {
    private final Limits limits;
    private final StreamTable streams;
    private final HandlerRunner handlers;
    private final FrameWriter writer;
    private final WriteScheduler scheduler;
    private final FloodBudget floodBudget;
    private final ReceiveWindow connectionWindow;
    private final HpackDecoder decoder = new HpackDecoder();
    private final RequestHeads requestHeads = new RequestHeads();
    private int initialSendWindow = SettingsFrames.DEFAULT_WINDOW;

    StreamFrameHandler(
            Limits limits,
            StreamTable streams,
            HandlerRunner handlers,
            FrameWriter writer,
            WriteScheduler scheduler,
            FloodBudget floodBudget) {
        this.limits = limits;
        this.streams = streams;
        this.handlers = handlers;
        this.writer = writer;
        this.scheduler = scheduler;
        this.floodBudget = floodBudget;
        this.connectionWindow = new ReceiveWindow(0, SettingsFrames.CONNECTION_WINDOW, writer);
    }

    void onHeaders(Frame frame, boolean acceptsNewStreams) throws Http2Exception {
        // Even a block that is ignored must be decoded, because it may change the HPACK table.
        var section = new HeaderSection(limits);
        decoder.decode(frame.payload(), section);
        int id = frame.stream();
        Stream stream = streams.find(id);
        Reaction reaction = stateOf(id, stream).reactionToHeaders();
        if (reaction != Reaction.ACCEPT) {
            reject(id, stream, reaction);
            floodBudget.spend();
        } else if (stream != null) {
            stream.onTrailers(section, frame.has(Frame.END_STREAM));
        } else {
            open(id, section, frame.has(Frame.END_STREAM), acceptsNewStreams);
        }
    }

    void onData(Frame frame) throws Http2Exception {
        int id = frame.stream();
        Bytes data = frame.unpadded();
        long size = frame.payload().length();
        boolean last = frame.has(Frame.END_STREAM);
        connectionWindow.consume(size);
        Stream stream = streams.find(id);
        Reaction reaction = stateOf(id, stream).reactionToData();
        if (reaction != Reaction.ACCEPT || stream == null) {
            reject(id, stream, reaction);
            connectionWindow.release(size);
            // An upload may have much in flight when it is reset, so ignoring its data costs the client nothing.
            if (reaction != Reaction.IGNORE || data.isEmpty()) {
                floodBudget.spend();
            }
            return;
        }
        if (data.isEmpty() && !last) {
            floodBudget.spend();
        }
        try {
            stream.onData(data, size, last);
        } catch (Http2Exception overflow) {
            connectionWindow.release(size);
            resetForFault(stream, overflow);
        }
    }

    void onReset(Frame frame) throws Http2Exception {
        floodBudget.spend();
        Stream stream = streamForControlFrame(frame.stream());
        if (stream != null) {
            stream.onReset();
        }
    }

    void onWindowUpdate(Frame frame) throws Http2Exception {
        int increment = frame.uint31(0);
        if (frame.stream() == 0) {
            scheduler.increaseWindow(requirePositive(increment));
            return;
        }
        Stream stream = streamForControlFrame(frame.stream());
        if (stream != null) {
            try {
                stream.adjustSendWindow(requirePositive(increment));
            } catch (Http2Exception fault) {
                resetForFault(stream, fault);
            }
        }
    }

    void onSettings(Frame frame) throws Http2Exception {
        int before = initialSendWindow;
        initialSendWindow = SettingsFrames.applyAndAcknowledge(frame.payload(), before, writer);
        if (initialSendWindow != before) {
            for (Stream stream : streams.snapshot()) {
                stream.adjustSendWindow((long) initialSendWindow - before);
            }
        }
    }

    void checkStalls(long now, long limitNanos) {
        boolean sendWindowStuck = scheduler.isStuck();
        scheduler.startStallPeriod();
        for (Stream stream : streams.snapshot()) {
            stream.checkStall(now, limitNanos, sendWindowStuck, connectionWindow.isExhausted());
        }
    }

    /** Closes every stream because the connection has ended. Nothing more is sent for them. */
    void closeAll(Throwable cause) {
        connectionWindow.close();
        for (Stream stream : streams.snapshot()) {
            stream.onConnectionClosed(cause);
        }
    }

    private void open(int id, HeaderSection section, boolean last, boolean acceptsNewStreams) throws Http2Exception {
        if (id % 2 == 0) {
            throw ErrorCode.PROTOCOL_ERROR.exception("A client's stream needs an odd number, unlike " + id + ".");
        }
        streams.markUsed(id);
        if (!acceptsNewStreams || !streams.hasFreeSlot()) {
            floodBudget.spend();
            resetInactive(id, ErrorCode.REFUSED_STREAM);
            return;
        }
        var stream = new Stream(
                id, streams, handlers, writer, scheduler, connectionWindow, initialSendWindow, limits.maxDrain());
        streams.add(id, stream);
        stream.onRequestHeaders(section, requestHeads, last);
    }

    private StreamState stateOf(int id, @Nullable Stream stream) {
        return stream == null ? streams.stateOfInactive(id) : stream.state();
    }

    /** Returns the stream that an RST_STREAM or a WINDOW_UPDATE is for, or null if the frame is to be ignored. */
    private @Nullable Stream streamForControlFrame(int id) throws Http2Exception {
        Stream stream = streams.find(id);
        Reaction reaction = stateOf(id, stream).reactionToControlFrame();
        if (reaction == Reaction.ACCEPT) {
            return stream;
        }
        reject(id, stream, reaction);
        return null;
    }

    /** Reacts to a frame that the stream's state does not accept. */
    private void reject(int id, @Nullable Stream stream, Reaction reaction) throws Http2Exception {
        switch (reaction) {
            case ACCEPT -> throw new IllegalStateException("stream " + id + " accepts a frame, but is not active");
            case IGNORE -> {}
            case STREAM_ERROR -> {
                if (stream == null) {
                    resetInactive(id, ErrorCode.STREAM_CLOSED);
                } else {
                    stream.reset(ErrorCode.STREAM_CLOSED, frameAfterEnd(id));
                }
            }
            case CONNECTION_ERROR_CLOSED -> throw frameAfterEnd(id);
            case CONNECTION_ERROR_NOT_OPENED ->
                throw ErrorCode.PROTOCOL_ERROR.exception(
                        "Stream " + id + " is not open. A stream opens with HEADERS, above all earlier numbers.");
        }
    }

    private void resetInactive(int id, ErrorCode code) {
        writer.reset(id, code);
        streams.markReset(id);
    }

    /** A reset that the client provokes costs it as much of its budget as one that it sends. */
    private void resetForFault(Stream stream, Http2Exception fault) throws Http2Exception {
        stream.reset(fault.code, fault);
        floodBudget.spend();
    }

    private static Http2Exception frameAfterEnd(int id) {
        return ErrorCode.STREAM_CLOSED.exception("A frame came after the end of stream " + id + ".");
    }

    private static int requirePositive(int increment) throws Http2Exception {
        if (increment == 0) {
            throw ErrorCode.PROTOCOL_ERROR.exception("A window cannot grow by 0.");
        }
        return increment;
    }
}
