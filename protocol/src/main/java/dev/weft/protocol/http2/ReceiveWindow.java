package dev.weft.protocol.http2;

/** How much the peer may still send, on one stream or on the connection. Credit is returned in batches. */
final class ReceiveWindow {
    private static final int BATCH = Settings.STREAM_WINDOW / 4;

    private final int stream;
    private int open;
    private int owed;

    ReceiveWindow(int stream, int size) {
        this.stream = stream;
        this.open = size;
    }

    /** Whether there is no room for a full frame. */
    boolean isShut() {
        return open < Frame.MAX_PAYLOAD;
    }

    void take(long count) throws Http2Exception {
        if (count > open) {
            throw ErrorCode.FLOW_CONTROL_ERROR.exception("More data was sent than the window allows.");
        }
        open -= (int) count;
    }

    void giveBack(long count, FrameWriter writer) {
        owed += (int) count;
        if (owed >= BATCH || (owed > 0 && isShut())) {
            writer.windowUpdate(stream, owed);
            open += owed;
            owed = 0;
        }
    }
}
