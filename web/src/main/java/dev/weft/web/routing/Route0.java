package dev.weft.web.routing;

import dev.weft.server.Handler;
import java.util.List;
import java.util.UUID;

/** A {@link Route} with no captures. */
public final class Route0 extends Route<Handler> {
    Route0(PathPattern pattern) {
        super(pattern);
    }

    /** Appends literal segments, such as {@code /edit}. */
    public Route0 literal(String path) {
        return new Route0(pattern.literal(path));
    }

    public Route1<String> string(String name) {
        return new Route1<>(pattern.plus(RoutePart.string(name)));
    }

    public Route1<Integer> intValue(String name) {
        return new Route1<>(pattern.plus(RoutePart.intValue(name)));
    }

    public Route1<Long> longValue(String name) {
        return new Route1<>(pattern.plus(RoutePart.longValue(name)));
    }

    public Route1<UUID> uuid(String name) {
        return new Route1<>(pattern.plus(RoutePart.uuid(name)));
    }

    public <T> Route1<T> value(String name, TextConverter<T> converter) {
        return new Route1<>(pattern.plus(RoutePart.value(name, converter)));
    }

    public Route1<List<String>> rest(String name) {
        return new Route1<>(pattern.plus(RoutePart.rest(name)));
    }

    public String url() {
        return pattern.url();
    }

    @Override
    Action bind(Handler handler) {
        return (request, values) -> handler.handle(request);
    }
}
