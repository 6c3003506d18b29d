package dev.weft.protocol.http2;

import java.util.ArrayDeque;

/**
 * Gives streams their turns to send, one frame of data each, in a ring. It frames only a little ahead of the socket, so a
 * small response never waits behind much of a large one, and a peer that does not read pins no more than that.
 */
final class Scheduler {
    private static final int AHEAD = 64 * 1024;

    private final FrameWriter writer;
    private final Patience patience;

    /** Heads and ends, which go first, and go even when the connection's window is shut. */
    private final ArrayDeque<StreamOutput> free = new ArrayDeque<>(1);

    private final ArrayDeque<StreamOutput> ring = new ArrayDeque<>(1);
    private long window = Settings.DEFAULT_WINDOW;
    private boolean sentData;
    private long sent;

    Scheduler(FrameWriter writer, Patience patience) {
        this.writer = writer;
        this.patience = patience;
    }

    /** Queues the stream, if it can send and is not queued yet. */
    void offer(StreamOutput output) {
        if (output.hasFreeFrame()) {
            if (!output.queuedFree) {
                output.queuedFree = true;
                free.addLast(output);
            }
        } else if (output.hasData() && output.hasWindow() && !output.queuedForWindow) {
            output.queuedForWindow = true;
            ring.addLast(output);
        }
    }

    /** Takes a closed stream out of the queues, where a peer that opens no window could make them pile up. */
    void remove(StreamOutput output) {
        if (output.queuedFree) {
            free.remove(output);
        }
        if (output.queuedForWindow) {
            ring.remove(output);
        }
    }

    void widen(int increment) throws Http2Exception {
        window += increment;
        if (window > Integer.MAX_VALUE) {
            throw ErrorCode.FLOW_CONTROL_ERROR.exception("The connection's window passes 2^31 - 1.");
        }
    }

    /** Returns a count that grows with every turn, by about the bytes of that turn. */
    long sent() {
        return sent;
    }

    void fill() {
        while ((!free.isEmpty() || (window > 0 && !ring.isEmpty())) && !writer.holdsMoreThan(AHEAD)) {
            StreamOutput output = free.pollFirst();
            if (output != null) {
                output.queuedFree = false;
            } else {
                output = ring.removeFirst();
                output.queuedForWindow = false;
            }
            int count = output.takeTurn(window);
            window -= count;
            sentData |= count > 0;
            sent += Frame.HEADER_SIZE + count;
            patience.earn();
            offer(output);
        }
    }

    /** Whether the connection's window is shut, and no data has gone since this was last asked. */
    boolean isStuck() {
        boolean stuck = window <= 0 && !sentData;
        sentData = false;
        return stuck;
    }
}
