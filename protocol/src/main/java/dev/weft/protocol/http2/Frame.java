package dev.weft.protocol.http2;

import static java.nio.ByteOrder.BIG_ENDIAN;

import dev.weft.bytes.Bytes;

/**
 * One frame (RFC 9113, section 4.1), and the numbers that name its kinds.
 *
 * <pre>
 * length(24) type(8) flags(8) reserved(1) stream(31) payload
 * </pre>
 */
record Frame(int type, int flags, int stream, Bytes payload) {
    static final int HEADER_SIZE = 9;

    /** The default SETTINGS_MAX_FRAME_SIZE, which is kept in both directions: small frames make for fair turns. */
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

    /** Reads 31 bits after a reserved one. */
    int number(long index) {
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

    /** Checks all that does not depend on the connection's state (section 6). */
    void checkShape() throws Http2Exception {
        long length = payload.length();
        boolean placed = switch (type) {
            case DATA, HEADERS, PRIORITY, RST_STREAM, CONTINUATION -> stream != 0;
            case SETTINGS, PING, GOAWAY -> stream == 0;
            default -> type != PUSH_PROMISE;
        };
        if (!placed) {
            throw ErrorCode.PROTOCOL_ERROR.exception(
                    "A frame of type " + type + " cannot be on stream " + stream + ".");
        }
        boolean sized = switch (type) {
            case PRIORITY -> length == 5;
            case RST_STREAM, WINDOW_UPDATE -> length == 4;
            case SETTINGS -> has(ACK) ? length == 0 : length % 6 == 0;
            case PING -> length == 8;
            case GOAWAY -> length >= 8;
            default -> true;
        };
        if (!sized) {
            throw ErrorCode.FRAME_SIZE_ERROR.exception(
                    "A frame of type " + type + " cannot have " + length + " bytes.");
        }
    }
}
