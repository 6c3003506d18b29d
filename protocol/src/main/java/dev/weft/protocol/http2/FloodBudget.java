package dev.weft.protocol.http2;

/**
 * Counts how many more frames the client may send that get no request any further, such as pings, settings, resets and
 * empty frames. Each costs the server work, so a flood of them ends the connection. Every read and every frame of a
 * response refunds one, so a client that only pings now and then never runs out.
 */
final class FloodBudget {
    /** This is enough for a browser to cancel all of its streams several times over. */
    private static final int MAX = 2000;

    private int remaining = MAX;

    void refund() {
        remaining = Math.min(remaining + 1, MAX);
    }

    void spend() throws Http2Exception {
        if (--remaining < 0) {
            throw ErrorCode.ENHANCE_YOUR_CALM.exception("Too many frames serve no request.");
        }
    }
}
