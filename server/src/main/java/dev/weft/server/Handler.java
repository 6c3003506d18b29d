package dev.weft.server;

/**
 * Answers requests. A handler is called from many threads at once, and is free to block and to throw.
 *
 * <p>A request runs on a new virtual thread, unless its route has been quick a few hundred times. Requests for such a route
 * share a thread, one after another. That may be a platform thread, on which an interrupt does not end a read from a {@link
 * java.net.Socket}. {@link Server.Builder#executor} gives the choice of thread to you.
 *
 * <p>Because threads are shared, remove what you put in a {@link ThreadLocal} before you return, or use a {@link ScopedValue},
 * and leave nothing behind that could interrupt the thread later. Each handler starts with a clear interrupt flag, and with the
 * context class loader of the thread that started the server.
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
        return FilteredHandler.of(this, filter);
    }
}
