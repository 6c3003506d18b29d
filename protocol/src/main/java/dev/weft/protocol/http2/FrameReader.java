package dev.weft.protocol.http2;

import static java.nio.ByteOrder.BIG_ENDIAN;

import dev.weft.bytes.Bytes;
import dev.weft.bytes.BytesBuilder;
import dev.weft.protocol.internal.machine.InputCursor;
import org.jspecify.annotations.Nullable;

/**
 * Checks the client's preface, and splits the input after it into frames. A header block comes out as one HEADERS frame
 * without padding or priority, even if it spans CONTINUATION frames. Only a frame that spans reads is copied.
 */
final class FrameReader {
    static final Bytes PREFACE = Bytes.utf8("PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n");

    private final long maxBlock;
    private final FloodBudget floodBudget;
    private int prefaceSeen;
    private @Nullable BytesBuilder partial;

    /** The frame whose first nine bytes have arrived. Its payload here is empty. */
    private @Nullable Frame awaited;

    private int awaitedLength;

    /** The HEADERS frame whose block needs a CONTINUATION. */
    private @Nullable Frame unfinishedHeaders;

    private @Nullable BytesBuilder block;

    FrameReader(long maxBlock, FloodBudget floodBudget) {
        this.maxBlock = maxBlock;
        this.floodBudget = floodBudget;
    }

    boolean isInsideHeaderBlock() {
        return unfinishedHeaders != null || (awaited != null && awaited.type() == Frame.HEADERS);
    }

    /** Returns the next frame, or null once all the input is taken. */
    @Nullable
    Frame read(InputCursor in) throws Http2Exception {
        for (; prefaceSeen < PREFACE.length() && in.remaining() > 0; prefaceSeen++) {
            if (in.bytes.get(in.position++) != PREFACE.get(prefaceSeen)) {
                throw ErrorCode.PROTOCOL_ERROR.exception("The connection does not start with the HTTP/2 preface.");
            }
        }
        for (Frame frame = readSingleFrame(in); frame != null; frame = readSingleFrame(in)) {
            frame.checkStreamAndLength();
            Frame whole = joinContinuations(frame);
            if (whole != null) {
                return whole;
            }
        }
        return null;
    }

    private @Nullable Frame readSingleFrame(InputCursor in) throws Http2Exception {
        if (awaited == null) {
            Bytes header = takeExactly(in, Frame.HEADER_SIZE);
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
        Bytes payload = takeExactly(in, awaitedLength);
        if (payload == null) {
            return null;
        }
        awaited = null;
        return new Frame(header.type(), header.flags(), header.stream(), payload);
    }

    /** Returns that many bytes once they have arrived. Until then, it buffers the input and returns null. */
    private @Nullable Bytes takeExactly(InputCursor in, int count) {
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

    /** Returns null while a header block is unfinished, the whole block at its end, and any other frame as it is. */
    private @Nullable Frame joinContinuations(Frame frame) throws Http2Exception {
        Frame first = unfinishedHeaders;
        if ((frame.type() == Frame.CONTINUATION) != (first != null)
                || (first != null && first.stream() != frame.stream())) {
            throw ErrorCode.PROTOCOL_ERROR.exception(
                    "CONTINUATION must follow an unfinished header block, and nothing else may.");
        }
        if (first == null || block == null) {
            if (frame.type() != Frame.HEADERS) {
                return frame;
            }
            var headers = new Frame(Frame.HEADERS, frame.flags(), frame.stream(), blockFragment(frame));
            if (frame.has(Frame.END_HEADERS)) {
                return headers;
            }
            unfinishedHeaders = new Frame(Frame.HEADERS, frame.flags(), frame.stream(), Bytes.empty());
            block = BytesBuilder.onHeap(0).append(headers.payload());
            return null;
        }
        floodBudget.spend();
        Bytes joined = block.append(frame.payload()).view();
        if (joined.length() > maxBlock) {
            throw ErrorCode.ENHANCE_YOUR_CALM.exception("A header block is far past the limit (maxHeadSize).");
        }
        if (!frame.has(Frame.END_HEADERS)) {
            return null;
        }
        unfinishedHeaders = null;
        block = null;
        return new Frame(Frame.HEADERS, first.flags(), first.stream(), joined);
    }

    private static Bytes blockFragment(Frame headers) throws Http2Exception {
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

    /** RFC 9113 deprecates the priorities of RFC 7540, so they are only checked and then ignored. */
    static void checkPriority(int stream, Bytes priority) throws Http2Exception {
        if ((priority.getInt(0, BIG_ENDIAN) & Integer.MAX_VALUE) == stream) {
            throw ErrorCode.PROTOCOL_ERROR.exception("A stream cannot depend on itself.");
        }
    }
}
