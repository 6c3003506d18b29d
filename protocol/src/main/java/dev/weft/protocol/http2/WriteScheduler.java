package dev.weft.protocol.http2;

import java.util.ArrayDeque;

/**
 * Gives streams their turns to send, round-robin and one DATA frame each. It frames only a little more than the driver
 * has written. A small response therefore never waits behind much of a large one, and a client that does not read ties
 * up little memory.
 */
final class WriteScheduler {
    private static final int MAX_FRAMED_AHEAD = 64 * 1024;

    private final FrameWriter writer;
    private final FloodBudget floodBudget;

    /** The streams with a head or an end to send. They go first, even when the connection's window is empty. */
    private final ArrayDeque<StreamOutput> headersQueue = new ArrayDeque<>(1);

    private final ArrayDeque<StreamOutput> dataQueue = new ArrayDeque<>(1);
    private long window = SettingsFrames.DEFAULT_WINDOW;
    private boolean sentDataInStallPeriod;
    private long bytesSent;

    WriteScheduler(FrameWriter writer, FloodBudget floodBudget) {
        this.writer = writer;
        this.floodBudget = floodBudget;
    }

    /** Queues the stream, if it can send and is not queued yet. */
    void schedule(StreamOutput output) {
        if (output.canSendWithoutWindow()) {
            if (!output.inHeadersQueue) {
                output.inHeadersQueue = true;
                headersQueue.addLast(output);
            }
        } else if (output.hasData() && output.hasWindow() && !output.inDataQueue) {
            output.inDataQueue = true;
            dataQueue.addLast(output);
        }
    }

    /** Takes a closed stream out of the queues. Otherwise a client that opens no window could make them pile up. */
    void remove(StreamOutput output) {
        if (output.inHeadersQueue) {
            output.inHeadersQueue = false;
            headersQueue.remove(output);
        }
        if (output.inDataQueue) {
            output.inDataQueue = false;
            dataQueue.remove(output);
        }
    }

    void increaseWindow(int increment) throws Http2Exception {
        window += increment;
        if (window > Integer.MAX_VALUE) {
            throw ErrorCode.FLOW_CONTROL_ERROR.exception("The connection's window passes 2^31 - 1.");
        }
    }

    /** Returns roughly how many bytes of responses have been framed. It grows with every turn. */
    long bytesSent() {
        return bytesSent;
    }

    /** Gives turns until no stream can send, or enough output waits. */
    void writeFrames() {
        while ((!headersQueue.isEmpty() || (window > 0 && !dataQueue.isEmpty()))
                && !writer.holdsMoreThan(MAX_FRAMED_AHEAD)) {
            StreamOutput output = headersQueue.pollFirst();
            if (output != null) {
                output.inHeadersQueue = false;
            } else {
                output = dataQueue.removeFirst();
                output.inDataQueue = false;
            }
            int count = output.writeFrames(window);
            window -= count;
            sentDataInStallPeriod |= count > 0;
            bytesSent += Frame.HEADER_SIZE + count;
            floodBudget.refund();
            schedule(output);
        }
    }

    /** Whether the connection's window is empty, and no data has been sent since {@link #startStallPeriod}. */
    boolean isStuck() {
        return window <= 0 && !sentDataInStallPeriod;
    }

    void startStallPeriod() {
        sentDataInStallPeriod = false;
    }
}
