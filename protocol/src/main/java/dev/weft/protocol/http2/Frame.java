package dev.weft.protocol.http2;

import static java.nio.ByteOrder.BIG_ENDIAN;

import dev.weft.bytes.Bytes;

/**
 * One frame (RFC 9113, section 4.1), and the constants for its types and flags.
 *
 * <pre>
 * length(24) type(8) flags(8) reserved(1) stream(31) payload
 * </pre>
 */
record Frame(int type, int flags, int stream, Bytes payload) {
    static final int HEADER_SIZE = 9;

    /** The default SETTINGS_MAX_FRAME_SIZE. It is kept in both directions, so that no stream's turn is long. */
    static final int MAX_PAYLOAD = 16_384;

    static final int DATA = 0x0;
    static final int HEADERS = 0x1;
    static final int PRIORITY = 0x2;
    static final int RST_STREAM = 0x3;
    static final int SETTINGS = 0x4;
    static final int PUSH_PROMISE = 0x5;
    static final int PING = 0x6;
    static final int GOAWAY = 0x7;
    static final int WINDOW_UPDATE = 0x8;
    static final int CONTINUATION = 0x9;

    static final int END_STREAM = 0x1;
    static final int ACK = 0x1;
    static final int END_HEADERS = 0x4;
    static final int PADDED = 0x8;
    static final int HAS_PRIORITY = 0x20;

    boolean has(int flag) {
        return (flags & flag) != 0;
    }

    /** Reads a 31-bit number from the payload, and ignores the reserved bit before it. */
    int uint31(long index) {
        return payload.getInt(index, BIG_ENDIAN) & Integer.MAX_VALUE;
    }

    /** Returns the payload of DATA or HEADERS without its padding. */
    Bytes unpadded() throws Http2Exception {
        if (!has(PADDED)) {
            return payload;
        }
        if (payload.isEmpty() || payload.getUnsigned(0) >= payload.length()) {
            throw ErrorCode.PROTOCOL_ERROR.exception("A frame has more padding than payload.");
        }
        return payload.slice(1, payload.length() - payload.getUnsigned(0));
    }

    /** Checks the stream number and the length, as far as the frame's type alone decides them (section 6). */
    void checkStreamAndLength() throws Http2Exception {
        long length = payload.length();
        boolean validStream = switch (type) {
            case DATA, HEADERS, PRIORITY, RST_STREAM, CONTINUATION -> stream != 0;
            case SETTINGS, PING, GOAWAY -> stream == 0;
            default -> type != PUSH_PROMISE;
        };
        if (!validStream) {
            throw ErrorCode.PROTOCOL_ERROR.exception(
                    "A frame of type " + type + " cannot be on stream " + stream + ".");
        }
        boolean validLength = switch (type) {
            case PRIORITY -> length == 5;
            case RST_STREAM, WINDOW_UPDATE -> length == 4;
            case SETTINGS -> has(ACK) ? length == 0 : length % 6 == 0;
            case PING -> length == 8;
            case GOAWAY -> length >= 8;
            default -> true;
        };
        if (!validLength) {
            throw ErrorCode.FRAME_SIZE_ERROR.exception(
                    "A frame of type " + type + " cannot have " + length + " bytes.");
        }
    }
}
