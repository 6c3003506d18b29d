package dev.weft.web.routing;

import dev.weft.protocol.HttpMethod;
import dev.weft.server.Filter;
import dev.weft.server.Handler;
import dev.weft.server.Request;
import dev.weft.server.Response;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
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
    private final RouteDispatcher dispatcher;

    private Router(RouteDispatcher dispatcher) {
        this.dispatcher = dispatcher;
    }

    public static Builder builder() {
        return new Builder();
    }

    /**
     * Returns the request, such that each router further in tells the observer the pattern of the route that it picks, as in
     * {@code /api/todos/{id:long}}. The last is the most exact. This is how a filter outside learns the route.
     *
     * <p>A pattern never holds a client's text. Segments that {@link Request#withMount} has taken, and that no route has
     * matched, are written as <code>{...}</code>.
     */
    public static Request observe(Request request, Consumer<String> observer) {
        return RouteObserver.add(request, observer);
    }

    /** Lists the routes in the order of registration, with those of mounted routers, also behind filters. */
    public List<Endpoint> endpoints() {
        return dispatcher.listed();
    }

    @Override
    public Response handle(Request request) throws Exception {
        return dispatcher.dispatch(request);
    }

    /** Wraps this router. A {@linkplain Builder#mount mount} still knows the routes of the result. */
    @Override
    public Handler with(Filter filter) {
        return FilteredRouter.of(this, Handler.super.with(filter));
    }

    RouteDispatcher dispatcher() {
        return dispatcher;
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

        Builder add(@Nullable HttpMethod method, PathPattern pattern, Route.Action action) {
            endpoints.add(new Endpoint(method, pattern, action));
            return this;
        }

        /** Answers every method that has no route of its own at this path, OPTIONS too. */
        public Builder any(String path, Handler handler) {
            return any(Route.path(path), handler);
        }

        /** Answers every method that has no route of its own at this path, OPTIONS too. */
        public <H> Builder any(Route<H> route, H handler) {
            return add(null, route.pattern, route.bind(handler));
        }

        /**
         * Gives a handler all paths at and below a prefix. It sees the {@linkplain Request#segments segments} after the
         * prefix. A mounted router's routes join this one's: they are listed and checked for conflicts, and this router's
         * fallback serves for one that has none.
         *
         * <p>The filters of a router that is mounted as {@code router.with(filter)} see every request below the prefix that no
         * other route takes, and so also its 404s, 405s and preflights. Its routes are listed, and Allow names the methods of
         * both routers. This router's fallback serves for it only if the prefix is {@code /}, and then runs behind the filters.
         * To join the routes fully, and filter only the requests that match them, mount the bare router in a {@link #group}.
         */
        public Builder mount(String prefix, Handler handler) {
            endpoints.addAll(Mounts.endpointsOf(prefix, handler));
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
            return new Router(new RouteDispatcher(endpoints, fallback));
        }

        // The overloads below add nothing for Java. Kotlin turns a lambda into an interface only if the parameter names
        // it.

        public Builder get(Route0 route, Handler handler) {
            return on(HttpMethod.GET, route, handler);
        }

        public <A> Builder get(Route1<A> route, Route1.Handler<A> handler) {
            return on(HttpMethod.GET, route, handler);
        }

        public <A, B> Builder get(Route2<A, B> route, Route2.Handler<A, B> handler) {
            return on(HttpMethod.GET, route, handler);
        }

        public <A, B, C> Builder get(Route3<A, B, C> route, Route3.Handler<A, B, C> handler) {
            return on(HttpMethod.GET, route, handler);
        }

        public <A, B, C, D> Builder get(Route4<A, B, C, D> route, Route4.Handler<A, B, C, D> handler) {
            return on(HttpMethod.GET, route, handler);
        }

        public Builder post(Route0 route, Handler handler) {
            return on(HttpMethod.POST, route, handler);
        }

        public <A> Builder post(Route1<A> route, Route1.Handler<A> handler) {
            return on(HttpMethod.POST, route, handler);
        }

        public <A, B> Builder post(Route2<A, B> route, Route2.Handler<A, B> handler) {
            return on(HttpMethod.POST, route, handler);
        }

        public <A, B, C> Builder post(Route3<A, B, C> route, Route3.Handler<A, B, C> handler) {
            return on(HttpMethod.POST, route, handler);
        }

        public <A, B, C, D> Builder post(Route4<A, B, C, D> route, Route4.Handler<A, B, C, D> handler) {
            return on(HttpMethod.POST, route, handler);
        }

        public Builder put(Route0 route, Handler handler) {
            return on(HttpMethod.PUT, route, handler);
        }

        public <A> Builder put(Route1<A> route, Route1.Handler<A> handler) {
            return on(HttpMethod.PUT, route, handler);
        }

        public <A, B> Builder put(Route2<A, B> route, Route2.Handler<A, B> handler) {
            return on(HttpMethod.PUT, route, handler);
        }

        public <A, B, C> Builder put(Route3<A, B, C> route, Route3.Handler<A, B, C> handler) {
            return on(HttpMethod.PUT, route, handler);
        }

        public <A, B, C, D> Builder put(Route4<A, B, C, D> route, Route4.Handler<A, B, C, D> handler) {
            return on(HttpMethod.PUT, route, handler);
        }

        public Builder patch(Route0 route, Handler handler) {
            return on(HttpMethod.PATCH, route, handler);
        }

        public <A> Builder patch(Route1<A> route, Route1.Handler<A> handler) {
            return on(HttpMethod.PATCH, route, handler);
        }

        public <A, B> Builder patch(Route2<A, B> route, Route2.Handler<A, B> handler) {
            return on(HttpMethod.PATCH, route, handler);
        }

        public <A, B, C> Builder patch(Route3<A, B, C> route, Route3.Handler<A, B, C> handler) {
            return on(HttpMethod.PATCH, route, handler);
        }

        public <A, B, C, D> Builder patch(Route4<A, B, C, D> route, Route4.Handler<A, B, C, D> handler) {
            return on(HttpMethod.PATCH, route, handler);
        }

        public Builder delete(Route0 route, Handler handler) {
            return on(HttpMethod.DELETE, route, handler);
        }

        public <A> Builder delete(Route1<A> route, Route1.Handler<A> handler) {
            return on(HttpMethod.DELETE, route, handler);
        }

        public <A, B> Builder delete(Route2<A, B> route, Route2.Handler<A, B> handler) {
            return on(HttpMethod.DELETE, route, handler);
        }

        public <A, B, C> Builder delete(Route3<A, B, C> route, Route3.Handler<A, B, C> handler) {
            return on(HttpMethod.DELETE, route, handler);
        }

        public <A, B, C, D> Builder delete(Route4<A, B, C, D> route, Route4.Handler<A, B, C, D> handler) {
            return on(HttpMethod.DELETE, route, handler);
        }

        public Builder on(HttpMethod method, Route0 route, Handler handler) {
            return add(method, route.pattern, route.bind(handler));
        }

        public <A> Builder on(HttpMethod method, Route1<A> route, Route1.Handler<A> handler) {
            return add(method, route.pattern, route.bind(handler));
        }

        public <A, B> Builder on(HttpMethod method, Route2<A, B> route, Route2.Handler<A, B> handler) {
            return add(method, route.pattern, route.bind(handler));
        }

        public <A, B, C> Builder on(HttpMethod method, Route3<A, B, C> route, Route3.Handler<A, B, C> handler) {
            return add(method, route.pattern, route.bind(handler));
        }

        public <A, B, C, D> Builder on(
                HttpMethod method, Route4<A, B, C, D> route, Route4.Handler<A, B, C, D> handler) {
            return add(method, route.pattern, route.bind(handler));
        }

        public Builder any(Route0 route, Handler handler) {
            return add(null, route.pattern, route.bind(handler));
        }

        public <A> Builder any(Route1<A> route, Route1.Handler<A> handler) {
            return add(null, route.pattern, route.bind(handler));
        }

        public <A, B> Builder any(Route2<A, B> route, Route2.Handler<A, B> handler) {
            return add(null, route.pattern, route.bind(handler));
        }

        public <A, B, C> Builder any(Route3<A, B, C> route, Route3.Handler<A, B, C> handler) {
            return add(null, route.pattern, route.bind(handler));
        }

        public <A, B, C, D> Builder any(Route4<A, B, C, D> route, Route4.Handler<A, B, C, D> handler) {
            return add(null, route.pattern, route.bind(handler));
        }
    }
}
