package dev.weft.protocol.http2;

/** Counts how much the client may still send, on one stream or on the whole connection (RFC 9113, section 5.2). */
final class ReceiveWindow {
    /** Released bytes are announced in batches of this size, so that not every DATA frame causes a WINDOW_UPDATE. */
    private static final int BATCH = SettingsFrames.STREAM_WINDOW / 4;

    private final int streamId;
    private final FrameWriter writer;
    private int available;
    private int unannounced;
    private boolean closed;

    /** The stream's number is 0 for the connection's window. */
    ReceiveWindow(int streamId, int size, FrameWriter writer) {
        this.streamId = streamId;
        this.available = size;
        this.writer = writer;
    }

    /** Whether there is no room for a full frame. */
    boolean isExhausted() {
        return available < Frame.MAX_PAYLOAD;
    }

    void consume(long count) throws Http2Exception {
        if (count > available) {
            throw ErrorCode.FLOW_CONTROL_ERROR.exception("More data was sent than the window allows.");
        }
        available -= (int) count;
    }

    /** Lets the client send that many bytes more, because the server holds them no longer. */
    void release(long count) {
        if (closed) {
            return;
        }
        unannounced += (int) count;
        if (unannounced >= BATCH || (unannounced > 0 && isExhausted())) {
            writer.windowUpdate(streamId, unannounced);
            available += unannounced;
            unannounced = 0;
        }
    }

    /** Stops all further WINDOW_UPDATE frames. */
    void close() {
        closed = true;
    }
}
