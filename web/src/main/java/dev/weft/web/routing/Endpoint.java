package dev.weft.web.routing;

import dev.weft.protocol.HttpMethod;
import dev.weft.server.AttributeKey;
import dev.weft.server.Filter;
import dev.weft.server.Handler;
import dev.weft.server.Request;
import dev.weft.server.Response;
import dev.weft.server.internal.routes.RouteKey;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One entry of a {@link Router}: a method and a path, with the handler behind them. */
public final class Endpoint {
    /** Carries the matched handler and its captures through a group's filter, which knows only requests. */
    private static final AttributeKey<Handler> MATCHED = AttributeKey.of("matched route");

    /**
     * The router that a mount leads to, through filters.
     *
     * @param fallback answers what that router has no route for, if the mount has hidden it from the router that it belongs to
     */
    record Mounted(RouteDispatcher router, @Nullable Handler fallback) {}

    private final @Nullable HttpMethod method;
    private final PathPattern pattern;
    private final Route.Action action;
    private final RouteKey key;
    private final boolean hasConverter;
    private final @Nullable Mounted mounted;

    Endpoint(@Nullable HttpMethod method, PathPattern pattern, Route.Action action) {
        this(method, pattern, action, false, null);
    }

    private Endpoint(
            @Nullable HttpMethod method,
            PathPattern pattern,
            Route.Action action,
            boolean isMount,
            @Nullable Mounted mounted) {
        this.method = method;
        this.pattern = pattern;
        this.action = action;
        this.key = new RouteKey(isMount);
        this.hasConverter = pattern.hasConverter();
        this.mounted = mounted;
    }

    /** Returns an endpoint that passes every method, and all paths below a prefix, to one handler. */
    static Endpoint mount(PathPattern pattern, Route.Action action, @Nullable RouteDispatcher filteredRouter) {
        return new Endpoint(
                null, pattern, action, true, filteredRouter == null ? null : new Mounted(filteredRouter, null));
    }

    /** Returns the method, or nothing if any will do. */
    public Optional<HttpMethod> method() {
        return Optional.ofNullable(method);
    }

    /** Returns the parts of the path, with those of any mount before them. */
    public List<RoutePart> parts() {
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

    RouteKey key() {
        return key;
    }

    /** Whether a converter of the user's may refuse a path that has this endpoint's shape. */
    boolean hasConverter() {
        return hasConverter;
    }

    @Nullable
    Mounted mounted() {
        return mounted;
    }

    /** Whether this takes all paths, as a mount at {@code /} does. */
    boolean isAtTop() {
        return parts().size() == 1 && parts().getFirst().isRest();
    }

    /** Returns this endpoint for a router with that fallback. A filtered router at the top takes over the fallback that it hides. */
    Endpoint inRouterWith(@Nullable Handler fallback) {
        return mounted != null && mounted.fallback() == null && isAtTop()
                ? new Endpoint(method, pattern, action, true, new Mounted(mounted.router(), fallback))
                : this;
    }

    Response handle(Request request, Object[] values) throws Exception {
        return action.handle(request, values);
    }

    /** Puts the endpoints behind one application of the filter, so that any state it makes is shared among them. */
    static List<Endpoint> behind(Filter filter, List<Endpoint> endpoints) {
        Handler filtered = filter.apply(request ->
                request.attribute(MATCHED).orElseThrow(Endpoint::lostMatch).handle(request));
        return endpoints.stream().map(endpoint -> endpoint.through(filtered)).toList();
    }

    private Endpoint through(Handler filtered) {
        return new Endpoint(
                method,
                pattern,
                (request, values) ->
                        filtered.handle(request.withAttribute(MATCHED, inner -> action.handle(inner, values))),
                key.isMount(),
                mounted);
    }

    /** Returns this endpoint at a longer path, of which so many leading segments are its mount. */
    Endpoint mountedAt(PathPattern path, int depth) {
        return new Endpoint(
                method,
                path,
                (request, values) -> action.handle(request.withMount(depth), values),
                key.isMount(),
                mounted);
    }

    private static IllegalStateException lostMatch() {
        return new IllegalStateException(
                "a group's filter passed on a new request: derive it from the given one, with its with methods");
    }
}
