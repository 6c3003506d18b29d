package dev.weft.web.routing;

import dev.weft.protocol.HttpMethod;
import dev.weft.protocol.Status;
import dev.weft.server.AttributeKey;
import dev.weft.server.Filter;
import dev.weft.server.Handler;
import dev.weft.server.Request;
import dev.weft.server.Response;
import dev.weft.server.internal.exchange.Calls;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A handler that picks another by method and path. Immutable.
 *
 * <p>The most specific route wins, whatever the order of registration. At the first segment where two routes differ, a
 * literal comes before a UUID or an int, then a long, a custom value, a string, and the rest of the path or a mount.
 *
 * <p>A GET route also answers HEAD. A path that has routes, but none for the method, gets a 405 with Allow, or a 204
 * with Allow for OPTIONS. Any other path goes to the fallback, or gets a 404. A mount counts as a route for
 * every method, so files mounted at {@code /} still answer GET for a path whose own route is POST.
 */
public final class Router implements Handler {
    private static final AttributeKey<Consumer<String>> OBSERVER = AttributeKey.of("route observer");

    private final List<Endpoint> endpoints;
    private final @Nullable Handler fallback;
    private final RouteIndex index;

    private Router(List<Endpoint> endpoints, @Nullable Handler fallback) {
        this.endpoints = List.copyOf(endpoints);
        this.fallback = fallback;
        this.index = new RouteIndex(endpoints, fallback != null);
    }

    public static Builder builder() {
        return new Builder();
    }

    /**
     * Returns the request, such that each router further in tells the observer the pattern of the route that it picks, as in
     * {@code /api/todos/{id:long}}. The last is the most exact. This is how a filter outside learns the route.
     */
    public static Request observe(Request request, Consumer<String> observer) {
        return request.withAttribute(
                OBSERVER,
                request.attribute(OBSERVER)
                        .map(outer -> outer.andThen(observer))
                        .orElse(observer));
    }

    /** Lists the routes in the order of registration, with those of mounted routers. */
    public List<Endpoint> endpoints() {
        return endpoints;
    }

    @Override
    public Response handle(Request request) throws Exception {
        if (request.target().path().equals("*")) {
            var all = new HashSet<HttpMethod>();
            endpoints.forEach(endpoint -> endpoint.method().ifPresent(all::add));
            return allowing(all, request);
        }
        Calls.noteRouter(request, index);
        RouteTree.Match match = index.find(request);
        if (match != null) {
            Consumer<String> observer = request.attribute(OBSERVER).orElse(null);
            if (observer != null) {
                observer.accept(request.mountPath() + match.endpoint().pattern());
            }
            return match.endpoint().handle(request, match.values());
        }
        Set<HttpMethod> methods = index.methodsFor(request);
        if (!methods.isEmpty()) {
            return allowing(methods, request);
        }
        return fallback != null ? fallback.handle(request) : Response.text(Status.NOT_FOUND);
    }

    private static Response allowing(Set<HttpMethod> methods, Request request) {
        methods.add(HttpMethod.OPTIONS);
        if (methods.contains(HttpMethod.GET)) {
            methods.add(HttpMethod.HEAD);
        }
        Response response = request.method().equals(HttpMethod.OPTIONS)
                ? Response.of(Status.NO_CONTENT)
                : Response.text(Status.METHOD_NOT_ALLOWED);
        return response.withHeader(
                "Allow", methods.stream().map(HttpMethod::name).sorted().collect(Collectors.joining(", ")));
    }

    /** Collects routes. A path given as a string is {@linkplain Route#path literal}. Not thread-safe. */
    public static final class Builder {
        private final List<Endpoint> endpoints = new ArrayList<>();
        private @Nullable Handler fallback;

        private Builder() {}

        public Builder get(String path, Handler handler) {
            return get(Route.path(path), handler);
        }

        public <H> Builder get(Route<H> route, H handler) {
            return on(HttpMethod.GET, route, handler);
        }

        public Builder post(String path, Handler handler) {
            return post(Route.path(path), handler);
        }

        public <H> Builder post(Route<H> route, H handler) {
            return on(HttpMethod.POST, route, handler);
        }

        public Builder put(String path, Handler handler) {
            return put(Route.path(path), handler);
        }

        public <H> Builder put(Route<H> route, H handler) {
            return on(HttpMethod.PUT, route, handler);
        }

        public Builder patch(String path, Handler handler) {
            return patch(Route.path(path), handler);
        }

        public <H> Builder patch(Route<H> route, H handler) {
            return on(HttpMethod.PATCH, route, handler);
        }

        public Builder delete(String path, Handler handler) {
            return delete(Route.path(path), handler);
        }

        public <H> Builder delete(Route<H> route, H handler) {
            return on(HttpMethod.DELETE, route, handler);
        }

        public Builder on(HttpMethod method, String path, Handler handler) {
            return on(method, Route.path(path), handler);
        }

        public <H> Builder on(HttpMethod method, Route<H> route, H handler) {
            return add(method, route.pattern, route.bind(handler));
        }

        Builder add(HttpMethod method, PathPattern pattern, Route.Action action) {
            endpoints.add(new Endpoint(method, pattern, action));
            return this;
        }

        /** Answers every method that has no route of its own at this path, OPTIONS too. */
        public Builder any(String path, Handler handler) {
            return any(Route.path(path), handler);
        }

        /** Answers every method that has no route of its own at this path, OPTIONS too. */
        public <H> Builder any(Route<H> route, H handler) {
            endpoints.add(new Endpoint(null, route.pattern, route.bind(handler)));
            return this;
        }

        /**
         * Gives a handler all paths at and below a prefix. It sees the {@linkplain Request#segments segments} after the
         * prefix. A mounted router's routes join this one's: they are listed and checked for conflicts, and this router's
         * fallback serves for one that has none.
         */
        public Builder mount(String prefix, Handler handler) {
            PathPattern base = PathPattern.ROOT.literal(prefix).withoutTrailingSlash();
            int depth = base.parts().size();
            if (handler instanceof Router router) {
                for (Endpoint inner : router.endpoints) {
                    endpoints.add(inner.mountedAt(base.plus(inner.pattern()), depth));
                    if (inner.parts().isEmpty() && depth > 0) {
                        endpoints.add(inner.mountedAt(base.literal("/"), depth));
                    }
                }
                if (router.fallback == null || router.endpoints.stream().anyMatch(Builder::takesEverything)) {
                    return this;
                }
            }
            PathPattern below = base.plus(RoutePart.rest(""));
            endpoints.add(Endpoint.mount(below, (request, _) -> handler.handle(request.withMount(depth))));
            return this;
        }

        /**
         * Adds routes that each run behind the filter. It sees only the requests that match one of them.
         *
         * {@snippet :
         * builder.group(login.asFilter(), routes -> routes.delete(todo, (request, id) -> store.remove(id)));
         * }
         */
        public Builder group(Filter filter, Consumer<Builder> routes) {
            var group = new Builder();
            routes.accept(group);
            if (group.fallback != null) {
                throw new IllegalArgumentException("a group has no fallback of its own: set it on the router");
            }
            endpoints.addAll(Endpoint.behind(filter, group.endpoints));
            return this;
        }

        /** Sets the handler for paths that no route matches. */
        public Builder fallback(Handler handler) {
            fallback = handler;
            return this;
        }

        /**
         * Returns the router.
         *
         * @throws IllegalStateException if two routes conflict; the message names both
         */
        public Router build() {
            return new Router(endpoints, fallback);
        }

        private static boolean takesEverything(Endpoint endpoint) {
            return endpoint.method().isEmpty()
                    && endpoint.parts().size() == 1
                    && endpoint.parts().getFirst().isRest();
        }
    }
}
