package dev.weft.web.routing;

import dev.weft.protocol.HttpMethod;
import dev.weft.protocol.PercentEncoding;
import dev.weft.protocol.RequestTarget;
import dev.weft.server.Request;
import dev.weft.server.internal.routes.RouteKey;
import dev.weft.server.internal.routes.RouteTable;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Looks up a router's endpoints: for the router when it answers, and before that for the server, which picks the thread. */
final class RouteIndex implements RouteTable {
    private final RouteTree tree = new RouteTree();
    private final boolean hasFallback;

    /** The routes with no capture, by the path that clients send. They always win, so that path need not be decoded. */
    private final Map<String, Map<HttpMethod, RouteTree.Match>> literals = new HashMap<>();

    RouteIndex(List<Endpoint> endpoints, boolean hasFallback) {
        this.hasFallback = hasFallback;
        for (Endpoint endpoint : endpoints) {
            tree.add(endpoint);
            addLiteral(endpoint);
        }
    }

    RouteTree.@Nullable Match find(Request request) {
        RouteTree.Match literal = findLiteral(request.method(), request.target());
        return literal != null && request.mountPath().isEmpty()
                ? literal
                : tree.find(request.method(), request.segments());
    }

    /** Returns the methods that have an endpoint for the request's path. */
    Set<HttpMethod> methodsFor(Request request) {
        var methods = new HashSet<HttpMethod>();
        tree.collectMethods(request.segments(), methods);
        return methods;
    }

    @Override
    public @Nullable RouteKey predict(HttpMethod method, RequestTarget target, int skipped) {
        RouteTree.Match literal = skipped == 0 ? findLiteral(method, target) : null;
        if (literal != null) {
            return literal.endpoint().key();
        }
        List<String> segments = segmentsAfter(target, skipped);
        List<Endpoint> candidates = segments == null ? List.of() : tree.candidates(method, segments);
        if (candidates.size() != 1) {
            return null;
        }
        Endpoint only = candidates.getFirst();
        return only.hasConverter() && hasFallback ? null : only.key();
    }

    private RouteTree.@Nullable Match findLiteral(HttpMethod method, RequestTarget target) {
        var byMethod = literals.get(target.path());
        return byMethod == null ? null : byMethod.get(method);
    }

    private void addLiteral(Endpoint endpoint) {
        var path = new StringJoiner("/", "/", "");
        for (RoutePart part : endpoint.parts()) {
            if (part.kind() != Kind.LITERAL) {
                return;
            }
            path.add(PercentEncoding.encode(part.name()));
        }
        if (endpoint.method().isPresent()) {
            literals.computeIfAbsent(path.toString(), _ -> new HashMap<>())
                    .put(endpoint.method().get(), new RouteTree.Match(endpoint, new Object[0]));
        }
    }

    /** Returns what {@link Request#segments} would below a mount of that depth, or null if no route could fit. */
    private static @Nullable List<String> segmentsAfter(RequestTarget target, int skipped) {
        List<String> all;
        try {
            all = target.segments();
        } catch (IllegalArgumentException notUtf8) {
            return null;
        }
        if (skipped == 0) {
            return all;
        }
        if (skipped > all.size()) {
            return null;
        }
        List<String> rest = all.subList(skipped, all.size());
        return rest.equals(List.of("")) ? List.of() : rest;
    }
}
