package dev.weft.web.routing;

import dev.weft.protocol.Method;
import dev.weft.server.Attribute;
import dev.weft.server.Filter;
import dev.weft.server.Handler;
import dev.weft.server.Request;
import dev.weft.server.Response;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One entry of a {@link Router}: a method and a path, with the handler behind them. */
public final class Endpoint {
    /** Carries the captures through a route's filters, which know only requests. */
    private static final Attribute<Object[]> CAPTURES = Attribute.named("captures");

    private final @Nullable Method method;
    private final PathPattern pattern;
    private final Route.Action action;

    Endpoint(@Nullable Method method, PathPattern pattern, Route.Action action) {
        this.method = method;
        this.pattern = pattern;
        this.action = action;
    }

    /** Returns the method, or nothing if any will do. */
    public Optional<Method> method() {
        return Optional.ofNullable(method);
    }

    /** Returns the parts of the path, with those of any mount before them. */
    public List<Part> parts() {
        return pattern.parts();
    }

    /** Returns a form like {@code GET /todos/{id:long}}, with {@code *} for any method. */
    @Override
    public String toString() {
        return (method == null ? "*" : method.name()) + " " + pattern;
    }

    PathPattern pattern() {
        return pattern;
    }

    Response handle(Request request, Object[] values) throws Exception {
        return action.handle(request, values);
    }

    Endpoint with(Filter filter) {
        Handler filtered = filter.apply(
                request -> action.handle(request, request.attribute(CAPTURES).orElseThrow(this::lostCaptures)));
        return new Endpoint(
                method, pattern, (request, values) -> filtered.handle(request.withAttribute(CAPTURES, values)));
    }

    /** Returns this endpoint at a longer path, of which so many leading segments are its mount. */
    Endpoint mountedAt(PathPattern path, int depth) {
        return new Endpoint(method, path, (request, values) -> action.handle(request.withMount(depth), values));
    }

    private IllegalStateException lostCaptures() {
        return new IllegalStateException("a filter of " + this
                + " passed on a new request: derive it from the given one, with its with methods");
    }
}
