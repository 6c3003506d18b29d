package dev.weft.server;

/**
 * Answers requests. A handler is called from many threads at once, and is free to block and to throw.
 *
 * <p>It runs on a virtual thread of its own, unless requests for its path have been quick. Those share a thread, one
 * after another, which may be a platform thread: there an interrupt does not end a read from a {@link java.net.Socket}.
 * {@link Server.Builder#executor} gives the choice of thread to you. Remove what you put in a {@link
 * ThreadLocal} before you return, or use a {@link ScopedValue}. Leave nothing behind that could interrupt the
 * thread later. The interrupt flag is cleared between handlers.
 */
@FunctionalInterface
public interface Handler {
    /**
     * Returns the response, whose body then belongs to the caller.
     *
     * @throws HttpException to answer with its status and message
     * @throws dev.weft.protocol.BadMessageException likewise, as when reading a malformed body
     * @throws Exception anything else is logged, and answered with a 500 that shows nothing of it
     */
    Response handle(Request request) throws Exception;

    /** Wraps this handler. In {@code handler.with(a).with(b)}, {@code b} sees the request first. */
    default Handler with(Filter filter) {
        return filter.apply(this);
    }
}
