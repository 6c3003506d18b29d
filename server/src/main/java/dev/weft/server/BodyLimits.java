package dev.weft.server;

import dev.weft.protocol.Status;

/**
 * The most bytes that a request's body may have when it is read whole, and when it is read in any way.
 *
 * @param ofServer whether these are the server's options, and not a limit that was set on the request
 */
record BodyLimits(long whole, long streamed, boolean ofServer) {
    static final BodyLimits DEFAULTS = new BodyLimits(10 * 1024 * 1024, Long.MAX_VALUE);

    private static final int LARGEST_ARRAY = Integer.MAX_VALUE - 16;

    BodyLimits {
        if (whole < 0 || streamed < 0) {
            throw new IllegalArgumentException("a body's size limit is negative: " + Math.min(whole, streamed));
        }
    }

    BodyLimits(long whole, long streamed) {
        this(whole, streamed, true);
    }

    static BodyLimits ofRequest(long bytes) {
        return new BodyLimits(bytes, bytes, false);
    }

    void checkWhole(long size) {
        if (size > mostWhole()) {
            throw tooLarge(mostWhole(), streamed < whole ? "maxStreamedBodySize" : "maxBodySize");
        }
    }

    void checkStreamed(long size) {
        if (size > streamed) {
            throw tooLarge(streamed, "maxStreamedBodySize");
        }
    }

    int mostWhole() {
        return (int) Math.min(Math.min(whole, streamed), LARGEST_ARRAY);
    }

    private HttpException tooLarge(long limit, String serverOption) {
        String source = ofServer ? serverOption : "set for this request by withMaxBodySize or a Bodies filter";
        return new HttpException(
                Status.CONTENT_TOO_LARGE, "The body passes the limit of " + limit + " bytes (" + source + ").");
    }
}
