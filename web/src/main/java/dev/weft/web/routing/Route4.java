package dev.weft.web.routing;

import dev.weft.server.Request;
import dev.weft.server.Response;

/**
 * A {@link Route} with four captures.
 *
 * @param <A> the type of the first capture
 * @param <B> the type of the second capture
 * @param <C> the type of the third capture
 * @param <D> the type of the fourth capture
 */
public final class Route4<A, B, C, D> extends Route<Route4.Handler<A, B, C, D>> {
    /** A {@link dev.weft.server.Handler} that also gets the captures. */
    @FunctionalInterface
    public interface Handler<A, B, C, D> {
        Response handle(Request request, A first, B second, C third, D fourth) throws Exception;
    }

    Route4(PathPattern pattern) {
        super(pattern);
    }

    /** Appends literal segments, such as {@code /edit}. */
    public Route4<A, B, C, D> literal(String path) {
        return new Route4<>(pattern.literal(path));
    }

    public String url(A first, B second, C third, D fourth) {
        return pattern.url(first, second, third, fourth);
    }

    @Override
    @SuppressWarnings("unchecked") // The pattern made each value with the converter of its type.
    Action bind(Handler<A, B, C, D> handler) {
        return (request, values) -> handler.handle(request, (A) values[0], (B) values[1], (C) values[2], (D) values[3]);
    }
}
