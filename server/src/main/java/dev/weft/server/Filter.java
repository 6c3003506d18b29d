package dev.weft.server;

import java.util.Objects;
import java.util.function.BiFunction;

/**
 * Makes a handler from another, to act before it, after it or in its place.
 *
 * {@snippet :
 * Filter named = Filter.mapResponse((request, response) -> response.withHeader("Server", "todo"));
 * }
 *
 * <p>A filter that refuses a request before its body is read saves the client from sending it, if the client waits for
 * {@code 100 Continue}. A filter that drops or replaces a response's body must {@linkplain Body#close close} it.
 */
@FunctionalInterface
public interface Filter {
    /** Answers a request whose handler has thrown. */
    @FunctionalInterface
    interface Recovery<T extends Throwable> {
        /** Returns the response, or throws this failure or another to leave it to the filters further out. */
        Response recover(Request request, T failure) throws Throwable;
    }

    Handler apply(Handler next);

    /**
     * Returns a filter that changes every response, including the one for an exception from further in. In both cases the change
     * runs at this filter's place, so it sees the scoped values and thread-locals of the filters further out.
     *
     * <p>An exception travels on inside an {@link HttpException} that carries the changed response. To catch it by its own type
     * further out, use {@link #recover}. If the change itself throws, that is logged and answered with a 500, which the filters
     * further out still change.
     */
    static Filter mapResponse(BiFunction<Request, Response, Response> change) {
        return next -> request -> {
            Response response;
            try {
                response = Objects.requireNonNull(next.handle(request), "the handler returned null");
            } catch (Throwable failure) {
                throw PendingResponse.changed(request, failure, answer -> change.apply(request, answer));
            }
            return PendingResponse.apply(answer -> change.apply(request, answer), response);
        };
    }

    /**
     * Returns a filter that answers for what is thrown further in. The recovery gets the exception as it was first
     * thrown, and its response gets the {@linkplain #mapResponse changes} of the filters that the exception has passed.
     * Those changes then run a second time, at this filter's place, and the response that they made first is closed.
     */
    static Filter recover(Recovery<Throwable> recovery) {
        return next -> request -> {
            try {
                return Objects.requireNonNull(next.handle(request), "the handler returned null");
            } catch (Throwable failure) {
                return PendingResponse.recover(request, failure, recovery);
            }
        };
    }

    /** Joins two filters in the order of {@link Handler#with}: in {@code a.with(b)}, {@code b} sees the request first. */
    default Filter with(Filter outer) {
        return next -> next.with(this).with(outer);
    }
}
