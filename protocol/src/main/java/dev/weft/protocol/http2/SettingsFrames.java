package dev.weft.protocol.http2;

import static java.nio.ByteOrder.BIG_ENDIAN;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.Limits;

/** Writes the server's SETTINGS frame, and reads the client's (RFC 9113, section 6.5). */
final class SettingsFrames {
    static final int DEFAULT_WINDOW = 65_535;

    /** How many bytes of a body a client may send that the handler has not read. */
    static final int STREAM_WINDOW = 256 * 1024;

    /** The same for all streams together. Fifteen handlers can leave their bodies unread without stalling another. */
    static final int CONNECTION_WINDOW = 16 * STREAM_WINDOW;

    private static final int HEADER_TABLE_SIZE = 0x1;
    private static final int ENABLE_PUSH = 0x2;
    private static final int MAX_CONCURRENT_STREAMS = 0x3;
    private static final int INITIAL_WINDOW_SIZE = 0x4;
    private static final int MAX_FRAME_SIZE = 0x5;
    private static final int MAX_HEADER_LIST_SIZE = 0x6;

    private SettingsFrames() {}

    static void sendServerPreface(Limits limits, FrameWriter writer) {
        writer.startFrame(Frame.SETTINGS, 0, 0, 18)
                .appendShort((short) MAX_CONCURRENT_STREAMS, BIG_ENDIAN)
                .appendInt(limits.maxStreams(), BIG_ENDIAN)
                .appendShort((short) INITIAL_WINDOW_SIZE, BIG_ENDIAN)
                .appendInt(STREAM_WINDOW, BIG_ENDIAN)
                .appendShort((short) MAX_HEADER_LIST_SIZE, BIG_ENDIAN)
                .appendInt(limits.maxHeadSize(), BIG_ENDIAN);
        writer.windowUpdate(0, CONNECTION_WINDOW - DEFAULT_WINDOW);
    }

    /** Returns the initial send window of a stream, which is the given one unless these settings change it. */
    static int applyAndAcknowledge(Bytes payload, int initialWindow, FrameWriter writer) throws Http2Exception {
        int window = initialWindow;
        for (long at = 0; at < payload.length(); at += 6) {
            long value = payload.getUnsignedInt(at + 2, BIG_ENDIAN);
            switch (payload.getUnsignedShort(at, BIG_ENDIAN)) {
                case HEADER_TABLE_SIZE -> writer.limitHpackTable(value);
                case ENABLE_PUSH -> require(value <= 1, ErrorCode.PROTOCOL_ERROR, "ENABLE_PUSH");
                case INITIAL_WINDOW_SIZE -> {
                    require(value <= Integer.MAX_VALUE, ErrorCode.FLOW_CONTROL_ERROR, "INITIAL_WINDOW_SIZE");
                    window = (int) value;
                }
                case MAX_FRAME_SIZE ->
                    require(value >= Frame.MAX_PAYLOAD && value < 1 << 24, ErrorCode.PROTOCOL_ERROR, "MAX_FRAME_SIZE");
                default -> {}
            }
        }
        writer.startFrame(Frame.SETTINGS, Frame.ACK, 0, 0);
        return window;
    }

    private static void require(boolean valid, ErrorCode code, String setting) throws Http2Exception {
        if (!valid) {
            throw code.exception("The setting " + setting + " is out of range.");
        }
    }
}
