package dev.weft.web.routing;

import dev.weft.server.Request;
import dev.weft.server.Response;
import java.util.List;
import java.util.UUID;

/**
 * A {@link Route} with three captures.
 *
 * @param <A> the type of the first capture
 * @param <B> the type of the second capture
 * @param <C> the type of the third capture
 */
public final class Route3<A, B, C> extends Route<Route3.Handler<A, B, C>> {
    /** A {@link dev.weft.server.Handler} that also gets the captures. */
    @FunctionalInterface
    public interface Handler<A, B, C> {
        Response handle(Request request, A first, B second, C third) throws Exception;
    }

    Route3(PathPattern pattern) {
        super(pattern);
    }

    /** Appends literal segments, such as {@code /edit}. */
    public Route3<A, B, C> literal(String path) {
        return new Route3<>(pattern.literal(path));
    }

    public Route4<A, B, C, String> string(String name) {
        return new Route4<>(pattern.plus(RoutePart.string(name)));
    }

    public Route4<A, B, C, Integer> intValue(String name) {
        return new Route4<>(pattern.plus(RoutePart.intValue(name)));
    }

    public Route4<A, B, C, Long> longValue(String name) {
        return new Route4<>(pattern.plus(RoutePart.longValue(name)));
    }

    public Route4<A, B, C, UUID> uuid(String name) {
        return new Route4<>(pattern.plus(RoutePart.uuid(name)));
    }

    public <T> Route4<A, B, C, T> value(String name, TextConverter<T> converter) {
        return new Route4<>(pattern.plus(RoutePart.value(name, converter)));
    }

    public Route4<A, B, C, List<String>> rest(String name) {
        return new Route4<>(pattern.plus(RoutePart.rest(name)));
    }

    public String url(A first, B second, C third) {
        return pattern.url(first, second, third);
    }

    @Override
    @SuppressWarnings("unchecked") // The pattern made each value with the converter of its type.
    Action bind(Handler<A, B, C> handler) {
        return (request, values) -> handler.handle(request, (A) values[0], (B) values[1], (C) values[2]);
    }
}
