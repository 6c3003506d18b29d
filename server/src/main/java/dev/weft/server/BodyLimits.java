package dev.weft.server;

import dev.weft.protocol.Status;

/** The most bytes that a request's body may have when it is read whole, and when it is read in any way. */
record BodyLimits(long whole, long streamed) {
    static final BodyLimits DEFAULTS = new BodyLimits(10 * 1024 * 1024, Long.MAX_VALUE);

    private static final int LARGEST_ARRAY = Integer.MAX_VALUE - 16;

    BodyLimits {
        if (whole < 0 || streamed < 0) {
            throw new IllegalArgumentException("a body's size limit is negative: " + Math.min(whole, streamed));
        }
    }

    void checkWhole(long size) {
        check(size, mostWhole());
    }

    void checkStreamed(long size) {
        check(size, streamed);
    }

    int mostWhole() {
        return (int) Math.min(Math.min(whole, streamed), LARGEST_ARRAY);
    }

    private void check(long size, long limit) {
        if (size > limit) {
            String option = limit == streamed && limit != whole ? "maxStreamedBodySize" : "maxBodySize";
            throw new HttpException(
                    Status.CONTENT_TOO_LARGE, "The body passes the limit of " + limit + " bytes (" + option + ").");
        }
    }
}
