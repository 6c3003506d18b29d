package dev.weft.protocol.http2;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.BadMessageException;
import dev.weft.protocol.ErrorHandler;
import dev.weft.protocol.ExchangeHandler;
import dev.weft.protocol.Limits;
import dev.weft.protocol.internal.machine.Callbacks;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The streams of a connection, and what each frame means for them (RFC 9113, section 5.1). A fault of one stream resets
 * it. What this throws is a fault of the connection.
 */
final class Streams {
    /** How many of our own resets are remembered. Frames that crossed one of them on the wire are ignored. */
    private static final int RESETS_REMEMBERED = 256;

    private static final Bytes NUDGE = Bytes.utf8("all done");

    private final Limits limits;
    private final ExchangeHandler handler;
    private final ErrorHandler errorHandler;
    private final Runnable settle;
    private final Callbacks callbacks = new Callbacks();
    private final Patience patience = new Patience();
    private final FrameWriter writer = new FrameWriter();
    private final Scheduler scheduler = new Scheduler(writer, patience);
    private final HpackDecoder decoder = new HpackDecoder();
    private final ReceiveWindow window = new ReceiveWindow(0, Settings.CONNECTION_WINDOW);
    private final Map<Integer, Stream> open = new HashMap<>();
    private final LinkedHashSet<Integer> resets = new LinkedHashSet<>();
    private @Nullable FieldSection lastFields;
    private int sendWindow = Settings.DEFAULT_WINDOW;
    private int highest;
    private int highestSkipped;
    private int lastAccepted;

    /** The streams that are open, or whose handler is not done. */
    private int places;

    private boolean refusing;
    private boolean closed;

    Streams(Limits limits, ExchangeHandler handler, ErrorHandler errorHandler, Runnable settle) {
        this.limits = limits;
        this.handler = handler;
        this.errorHandler = errorHandler;
        this.settle = settle;
    }

    void onHeaders(Frame frame) throws Http2Exception {
        int id = frame.stream();
        var fields = new FieldSection(limits);
        decoder.decode(frame.payload(), fields);
        if (id > highest && id % 2 == 1) {
            begin(id, fields, frame.has(Frame.END_STREAM));
            return;
        }
        Stream stream = open.get(id);
        if (stream != null) {
            onTrailers(stream, fields, frame.has(Frame.END_STREAM));
        } else if (resets.contains(id)) {
            patience.spend();
        } else {
            boolean neverOpen = id % 2 == 0 || id <= highestSkipped;
            throw (neverOpen ? ErrorCode.PROTOCOL_ERROR : ErrorCode.STREAM_CLOSED)
                    .exception("A new stream needs an odd number above all earlier ones, unlike " + id + ".");
        }
    }

    void onData(Frame frame) throws Http2Exception {
        Stream stream = find(frame);
        Bytes data = frame.unpadded();
        long size = frame.payload().length();
        boolean last = frame.has(Frame.END_STREAM);
        window.take(size);
        if (data.isEmpty() && (stream == null || !last)) {
            patience.spend();
        }
        if (stream == null) {
            giveBack(size);
            if (!resets.contains(frame.stream())) {
                patience.spend();
                sendReset(frame.stream(), ErrorCode.STREAM_CLOSED);
            }
            return;
        }
        try {
            stream.input().admit(data, size, last);
        } catch (Http2Exception fault) {
            giveBack(size);
            reset(stream, fault);
            return;
        }
        if (!data.isEmpty() && !stream.output().hasEnded()) {
            stream.noteReceived();
        }
        if (last && stream.output().hasEnded()) {
            // curl 7.88 ends its upload on an early response, and then waits for one more frame before it returns.
            writer.frame(Frame.PING, 0, 0, NUDGE.length()).append(NUDGE);
        }
        stream.input().receive(data, size, last);
        stream.review();
    }

    void onReset(Frame frame) throws Http2Exception {
        patience.spend();
        Stream stream = find(frame);
        if (stream != null) {
            stream.close(new BadMessageException("The client has cancelled the request."));
        }
    }

    void onWindowUpdate(Frame frame) throws Http2Exception {
        int increment = frame.number(0);
        Stream stream = frame.stream() == 0 ? null : find(frame);
        if (increment == 0) {
            throw ErrorCode.PROTOCOL_ERROR.exception("A window cannot grow by 0.");
        }
        if (frame.stream() == 0) {
            scheduler.widen(increment);
        } else if (stream != null) {
            try {
                stream.output().widen(increment);
            } catch (Http2Exception fault) {
                reset(stream, fault);
            }
        }
    }

    void onSettings(Frame frame) throws Http2Exception {
        int before = sendWindow;
        sendWindow = Settings.apply(frame.payload(), sendWindow, writer);
        if (sendWindow != before) {
            for (Stream stream : open.values()) {
                stream.output().widen((long) sendWindow - before);
            }
        }
    }

    /** Returns the open streams as they are now. */
    List<Stream> snapshot() {
        return List.copyOf(open.values());
    }

    void checkStalls(long now, long limitNanos) {
        boolean cannotSend = scheduler.isStuck();
        snapshot().forEach(stream -> stream.checkStall(now, limitNanos, cannotSend, window.isShut()));
    }

    boolean isEmpty() {
        return open.isEmpty();
    }

    /** Refuses new streams from now on, and returns the last that was accepted. */
    int stopAccepting() {
        refusing = true;
        return lastAccepted;
    }

    void closeAll(Throwable cause) {
        closed = true;
        snapshot().forEach(stream -> stream.close(cause));
    }

    private void begin(int id, FieldSection fields, boolean last) throws Http2Exception {
        highestSkipped = id > highest + 2 ? id - 2 : highestSkipped;
        highest = id;
        if (refusing || places >= limits.maxStreams()) {
            patience.spend();
            sendReset(id, ErrorCode.REFUSED_STREAM);
            return;
        }
        var stream = new Stream(id, this, sendWindow);
        open.put(id, stream);
        places++;
        lastAccepted = id;
        FieldSection earlier = lastFields;
        lastFields = fields.isSmall() ? fields : null;
        try {
            stream.open(fields, earlier, last);
        } catch (Http2Exception malformed) {
            reset(stream, malformed);
        }
    }

    private void onTrailers(Stream stream, FieldSection fields, boolean last) throws Http2Exception {
        try {
            stream.input().requireOpen();
            if (!last) {
                throw ErrorCode.PROTOCOL_ERROR.exception("Trailers must end their stream.");
            }
            stream.input().end(fields.toTrailers());
        } catch (Http2Exception malformed) {
            reset(stream, malformed);
        } catch (BadMessageException tooLarge) {
            stream.answer(tooLarge);
            stream.input().abandon();
        }
        stream.review();
    }

    /** Returns the frame's stream, or null if that is closed. */
    private @Nullable Stream find(Frame frame) throws Http2Exception {
        if (frame.stream() > highest || frame.stream() % 2 == 0) {
            throw ErrorCode.PROTOCOL_ERROR.exception("Stream " + frame.stream() + " has not been opened.");
        }
        return open.get(frame.stream());
    }

    /** A reset that the peer provokes costs it as much patience as one that it sends. */
    private void reset(Stream stream, Http2Exception fault) throws Http2Exception {
        stream.reset(fault.code, fault);
        patience.spend();
    }

    // What follows is for the parts of a stream, and for the connection.

    void sendReset(int id, ErrorCode code) {
        writer.reset(id, code);
        resets.add(id);
        if (resets.size() > RESETS_REMEMBERED) {
            resets.removeFirst();
        }
    }

    void giveBack(long count) {
        if (!closed) {
            window.giveBack(count, writer);
        }
    }

    void remove(Stream stream) {
        open.remove(stream.id());
        scheduler.remove(stream.output());
    }

    void retire() {
        places--;
    }

    void settle() {
        settle.run();
    }

    Limits limits() {
        return limits;
    }

    ExchangeHandler handler() {
        return handler;
    }

    ErrorHandler errorHandler() {
        return errorHandler;
    }

    Callbacks callbacks() {
        return callbacks;
    }

    Patience patience() {
        return patience;
    }

    FrameWriter writer() {
        return writer;
    }

    Scheduler scheduler() {
        return scheduler;
    }
}
