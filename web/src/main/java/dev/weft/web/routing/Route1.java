package dev.weft.web.routing;

import dev.weft.server.Request;
import dev.weft.server.Response;
import java.util.List;
import java.util.UUID;

/**
 * A {@link Route} with one capture.
 *
 * @param <A> the type of the first capture
 */
public final class Route1<A> extends Route<Route1.Handler<A>> {
    /** A {@link dev.weft.server.Handler} that also gets the captures. */
    @FunctionalInterface
    public interface Handler<A> {
        Response handle(Request request, A first) throws Exception;
    }

    Route1(PathPattern pattern) {
        super(pattern);
    }

    /** Appends literal segments, such as {@code /edit}. */
    public Route1<A> literal(String path) {
        return new Route1<>(pattern.literal(path));
    }

    public Route2<A, String> string(String name) {
        return new Route2<>(pattern.plus(RoutePart.string(name)));
    }

    public Route2<A, Integer> intValue(String name) {
        return new Route2<>(pattern.plus(RoutePart.intValue(name)));
    }

    public Route2<A, Long> longValue(String name) {
        return new Route2<>(pattern.plus(RoutePart.longValue(name)));
    }

    public Route2<A, UUID> uuid(String name) {
        return new Route2<>(pattern.plus(RoutePart.uuid(name)));
    }

    public <T> Route2<A, T> value(String name, TextConverter<T> converter) {
        return new Route2<>(pattern.plus(RoutePart.value(name, converter)));
    }

    public Route2<A, List<String>> rest(String name) {
        return new Route2<>(pattern.plus(RoutePart.rest(name)));
    }

    public String url(A first) {
        return pattern.url(first);
    }

    @Override
    @SuppressWarnings("unchecked") // The pattern made each value with the converter of its type.
    Action bind(Handler<A> handler) {
        return (request, values) -> handler.handle(request, (A) values[0]);
    }
}
