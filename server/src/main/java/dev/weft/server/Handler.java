package dev.weft.server;

/**
 * Answers requests. A handler is called from many threads at once, and is free to block and to throw.
 *
 * <p>It runs on a virtual thread of its own, unless the server's handlers are all quick. Those
 * share a thread, which may be a platform thread, one after another. So remove what you put in a {@link
 * ThreadLocal} before you return, or use a {@link ScopedValue}. Leave nothing behind that could interrupt the
 * thread later. The interrupt flag is cleared between handlers.
 */
@FunctionalInterface
public interface Handler {
    /**
     * Returns the response, whose body then belongs to the caller.
     *
     * @throws HttpException to answer with its status and message
     * @throws Exception anything else is logged, and answered with a 500 that shows nothing of it
     */
    Response handle(Request request) throws Exception;

    /** Wraps this handler. In {@code handler.with(a).with(b)}, {@code b} sees the request first. */
    default Handler with(Filter filter) {
        return filter.apply(this);
    }
}
