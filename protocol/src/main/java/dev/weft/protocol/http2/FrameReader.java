package dev.weft.protocol.http2;

import static dev.weft.protocol.http2.Http2Connection.PREFACE;
import static java.nio.ByteOrder.BIG_ENDIAN;

import dev.weft.bytes.Bytes;
import dev.weft.bytes.BytesBuilder;
import dev.weft.protocol.internal.machine.Input;
import org.jspecify.annotations.Nullable;

/**
 * Cuts the input into frames, after the client's preface. A field block that spans CONTINUATION frames comes out as one
 * HEADERS frame, with no padding or priority left in it. Only what spans reads is copied.
 */
final class FrameReader {
    private final long maxBlock;
    private final Patience patience;
    private int prefaceSeen;
    private @Nullable BytesBuilder partial;

    /** The header of the frame whose payload is awaited, with an empty payload. */
    private @Nullable Frame awaited;

    private int awaitedLength;

    /** The HEADERS frame whose block goes on, and the block so far. */
    private @Nullable Frame opened;

    private @Nullable BytesBuilder block;

    FrameReader(long maxBlock, Patience patience) {
        this.maxBlock = maxBlock;
        this.patience = patience;
    }

    boolean isInsideBlock() {
        return opened != null || (awaited != null && awaited.type() == Frame.HEADERS);
    }

    /** Returns the next frame, or null once all the input is taken. */
    @Nullable
    Frame read(Input in) throws Http2Exception {
        for (; prefaceSeen < PREFACE.length() && in.remaining() > 0; prefaceSeen++) {
            if (in.bytes.get(in.position++) != PREFACE.get(prefaceSeen)) {
                throw ErrorCode.PROTOCOL_ERROR.exception("The connection does not start with the HTTP/2 preface.");
            }
        }
        for (Frame frame = readOne(in); frame != null; frame = readOne(in)) {
            frame.checkShape();
            Frame whole = join(frame);
            if (whole != null) {
                return whole;
            }
        }
        return null;
    }

    private @Nullable Frame readOne(Input in) throws Http2Exception {
        if (awaited == null) {
            Bytes header = gather(in, Frame.HEADER_SIZE);
            if (header == null) {
                return null;
            }
            awaitedLength = header.getInt(0, BIG_ENDIAN) >>> 8;
            if (awaitedLength > Frame.MAX_PAYLOAD) {
                throw ErrorCode.FRAME_SIZE_ERROR.exception("A frame passes the limit of 16384 bytes.");
            }
            int stream = header.getInt(5, BIG_ENDIAN) & Integer.MAX_VALUE;
            awaited = new Frame(header.getUnsigned(3), header.getUnsigned(4), stream, Bytes.empty());
        }
        Frame header = awaited;
        Bytes payload = gather(in, awaitedLength);
        if (payload == null) {
            return null;
        }
        awaited = null;
        return new Frame(header.type(), header.flags(), header.stream(), payload);
    }

    private @Nullable Bytes gather(Input in, int count) {
        if (partial == null) {
            if (in.remaining() >= count) {
                return in.take(count);
            }
            if (in.remaining() == 0) {
                return null;
            }
            partial = BytesBuilder.onHeap((int) Math.min(count, 4 * in.remaining()));
        }
        Bytes gathered = partial.append(in.take(count - partial.length())).view();
        if (gathered.length() < count) {
            return null;
        }
        partial = null;
        return gathered;
    }

    /** Returns the frame, or its finished block, or null while a block goes on. */
    private @Nullable Frame join(Frame frame) throws Http2Exception {
        Frame first = opened;
        if ((frame.type() == Frame.CONTINUATION) != (first != null)
                || (first != null && first.stream() != frame.stream())) {
            throw ErrorCode.PROTOCOL_ERROR.exception(
                    "CONTINUATION must follow an unfinished field block, and nothing else may.");
        }
        if (first == null || block == null) {
            if (frame.type() != Frame.HEADERS) {
                return frame;
            }
            var headers = new Frame(Frame.HEADERS, frame.flags(), frame.stream(), fragment(frame));
            if (frame.has(Frame.END_HEADERS)) {
                return headers;
            }
            opened = new Frame(Frame.HEADERS, frame.flags(), frame.stream(), Bytes.empty());
            block = BytesBuilder.onHeap(0).append(headers.payload());
            return null;
        }
        patience.spend();
        Bytes joined = block.append(frame.payload()).view();
        if (joined.length() > maxBlock) {
            throw ErrorCode.ENHANCE_YOUR_CALM.exception("A field block is far past the limit (maxHeadSize).");
        }
        if (!frame.has(Frame.END_HEADERS)) {
            return null;
        }
        opened = null;
        block = null;
        return new Frame(Frame.HEADERS, first.flags(), first.stream(), joined);
    }

    private static Bytes fragment(Frame headers) throws Http2Exception {
        Bytes payload = headers.unpadded();
        if (!headers.has(Frame.HAS_PRIORITY)) {
            return payload;
        }
        if (payload.length() < 5) {
            throw ErrorCode.FRAME_SIZE_ERROR.exception("A HEADERS frame is too short for its priority.");
        }
        checkPriority(headers.stream(), payload);
        return payload.slice(5);
    }

    /** The priorities of RFC 7540 are ignored, as RFC 9113 advises, but must still make sense. */
    static void checkPriority(int stream, Bytes priority) throws Http2Exception {
        if ((priority.getInt(0, BIG_ENDIAN) & Integer.MAX_VALUE) == stream) {
            throw ErrorCode.PROTOCOL_ERROR.exception("A stream cannot depend on itself.");
        }
    }
}
