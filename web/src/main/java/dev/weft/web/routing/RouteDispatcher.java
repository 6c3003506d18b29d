package dev.weft.web.routing;

import dev.weft.protocol.HttpMethod;
import dev.weft.protocol.Status;
import dev.weft.server.AttributeKey;
import dev.weft.server.Handler;
import dev.weft.server.Request;
import dev.weft.server.Response;
import dev.weft.server.internal.exchange.ServerInternals;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Does the work of a {@link Router}: it calls the endpoint that fits a request, or else answers with a 405, the fallback or a 404. */
final class RouteDispatcher {
    /**
     * What a router behind filters needs from the routers that it is mounted in, to answer a request that it has no route for.
     *
     * @param addressee the dispatcher of the mounted router. Others that the request reaches ignore this
     * @param methods gives the methods that the outer routers have for the request's path
     */
    private record Outer(
            RouteDispatcher addressee,
            Supplier<Set<HttpMethod>> methods,
            @Nullable Handler fallback) {}

    private static final AttributeKey<Outer> OUTER = AttributeKey.of("outer routers");

    private final List<Endpoint> endpoints;
    private final List<Endpoint> listed;
    private final @Nullable Handler fallback;
    private final RouteIndex index;

    RouteDispatcher(List<Endpoint> endpoints, @Nullable Handler fallback) {
        this.endpoints = endpoints.stream()
                .map(endpoint -> endpoint.inRouterWith(fallback))
                .toList();
        this.listed = Mounts.list(this.endpoints);
        this.fallback = fallback;
        this.index = new RouteIndex(this.endpoints, fallback != null);
    }

    /** Returns the endpoints that requests are matched against. A mounted router behind filters is one of them. */
    List<Endpoint> endpoints() {
        return endpoints;
    }

    /** Returns the endpoints as users see them, with the routes of each mounted router behind filters. */
    List<Endpoint> listed() {
        return listed;
    }

    boolean hasFallback() {
        return fallback != null;
    }

    Response dispatch(Request request) throws Exception {
        if (request.target().path().equals("*")) {
            var all = new HashSet<HttpMethod>();
            listed.forEach(endpoint -> endpoint.method().ifPresent(all::add));
            return allowing(all, request);
        }
        ServerInternals.get().noteRouter(request, index);
        RouteTree.Match match = index.find(request);
        if (match == null) {
            return answerUnmatched(request);
        }
        Endpoint endpoint = match.endpoint();
        Request routed = RouteObserver.report(request, endpoint.pattern());
        Endpoint.Mounted mounted = endpoint.mounted();
        if (mounted != null) {
            Handler onMiss = mounted.fallback();
            if (onMiss == null && endpoint.isAtTop()) {
                onMiss = fallbackFor(request);
            }
            routed = routed.withAttribute(OUTER, new Outer(mounted.router(), () -> methodsFor(request), onMiss));
        }
        return endpoint.handle(routed, match.values());
    }

    private Response answerUnmatched(Request request) throws Exception {
        Set<HttpMethod> methods = methodsFor(request);
        if (!methods.isEmpty()) {
            return allowing(methods, request);
        }
        Handler handler = fallbackFor(request);
        return handler != null ? handler.handle(request) : Response.text(Status.NOT_FOUND);
    }

    private Set<HttpMethod> methodsFor(Request request) {
        Set<HttpMethod> methods = index.methodsFor(request);
        Outer outer = outerOf(request);
        // A fallback takes every method that no route takes, so the outer routers' methods do not matter then.
        if (outer != null && fallback == null) {
            methods.addAll(outer.methods().get());
        }
        return methods;
    }

    private @Nullable Handler fallbackFor(Request request) {
        Outer outer = outerOf(request);
        return fallback != null || outer == null ? fallback : outer.fallback();
    }

    private @Nullable Outer outerOf(Request request) {
        return request.attribute(OUTER)
                .filter(outer -> outer.addressee().equals(this))
                .orElse(null);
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
}
