package dev.weft.web.routing;

import dev.weft.server.Request;
import dev.weft.server.Response;
import java.util.List;
import java.util.UUID;

/**
 * A {@link Route} with two captures.
 *
 * @param <A> the type of the first capture
 * @param <B> the type of the second capture
 */
public final class Route2<A, B> extends Route<Route2.Handler<A, B>> {
    /** A {@link dev.weft.server.Handler} that also gets the captures. */
    @FunctionalInterface
    public interface Handler<A, B> {
        Response handle(Request request, A first, B second) throws Exception;
    }

    Route2(PathPattern pattern) {
        super(pattern);
    }

    /** Appends literal segments, such as {@code /edit}. */
    public Route2<A, B> literal(String path) {
        return new Route2<>(pattern.literal(path));
    }

    public Route3<A, B, String> string(String name) {
        return new Route3<>(pattern.plus(RoutePart.string(name)));
    }

    public Route3<A, B, Integer> intValue(String name) {
        return new Route3<>(pattern.plus(RoutePart.intValue(name)));
    }

    public Route3<A, B, Long> longValue(String name) {
        return new Route3<>(pattern.plus(RoutePart.longValue(name)));
    }

    public Route3<A, B, UUID> uuid(String name) {
        return new Route3<>(pattern.plus(RoutePart.uuid(name)));
    }

    public <T> Route3<A, B, T> value(String name, TextConverter<T> converter) {
        return new Route3<>(pattern.plus(RoutePart.value(name, converter)));
    }

    public Route3<A, B, List<String>> rest(String name) {
        return new Route3<>(pattern.plus(RoutePart.rest(name)));
    }

    public String url(A first, B second) {
        return pattern.url(first, second);
    }

    @Override
    @SuppressWarnings("unchecked") // The pattern made each value with the converter of its type.
    Action bind(Handler<A, B> handler) {
        return (request, values) -> handler.handle(request, (A) values[0], (B) values[1]);
    }
}
