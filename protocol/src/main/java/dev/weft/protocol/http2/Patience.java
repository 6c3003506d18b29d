package dev.weft.protocol.http2;

/**
 * How many more frames a peer may send that get no request any further: pings, settings, resets, empty frames and the
 * like. Useful work earns some back, and so does each read, so a peer that merely pings now and then never runs out.
 */
final class Patience {
    /** Enough for a browser to cancel every stream that it has, several times over. */
    private static final int MOST = 2000;

    private int left = MOST;

    void earn() {
        left = Math.min(left + 1, MOST);
    }

    void spend() throws Http2Exception {
        if (--left < 0) {
            throw ErrorCode.ENHANCE_YOUR_CALM.exception("Too many frames serve no request.");
        }
    }
}
