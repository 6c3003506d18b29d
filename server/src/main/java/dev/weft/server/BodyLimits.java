package dev.weft.server;

/** The most bytes that a request's body may have when it is read whole, and when it is read in any way. */
record BodyLimits(long whole, long streamed) {
    static final BodyLimits DEFAULTS = new BodyLimits(10 * 1024 * 1024, Long.MAX_VALUE);

    BodyLimits {
        if (whole < 0 || streamed < 0) {
            throw new IllegalArgumentException("a body's size limit is negative: " + Math.min(whole, streamed));
        }
    }
}
