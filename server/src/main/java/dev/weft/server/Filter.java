package dev.weft.server;

/**
 * Makes a handler from another, to act before it, after it or in its place.
 *
 * {@snippet :
 * Filter named = next -> request -> next.handle(request).withHeader("Server", "todo");
 * }
 *
 * <p>A filter that refuses a request before its body is read saves the client from sending it, if the client waits for
 * {@code 100 Continue}. A filter that drops or replaces a response's body must {@linkplain Body#close close} it.
 */
@FunctionalInterface
public interface Filter {
    Handler apply(Handler next);

    /** Returns a filter in which a request passes this one, and then the other. */
    default Filter then(Filter inner) {
        return next -> apply(inner.apply(next));
    }
}
