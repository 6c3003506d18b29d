package dev.weft.web.routing;

import dev.weft.protocol.HttpMethod;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Finds the endpoints whose path fits a request.
 *
 * <p>Each node stands for a prefix. It has a hash map of literal children, and at most one child for each {@link Kind}
 * of capture, whatever the capture's name or converter. A search goes depth first, and tries the literal child and then
 * the kinds from the most specific to the least. So the first endpoint that it meets is the most specific at the first
 * segment where routes differ, and the work depends on the length of the path and not on the number of routes.
 *
 * <p>Two routes with one method that end at the same node are equally specific everywhere. That is a conflict.
 */
final class RouteTree {
    @SuppressWarnings("ArrayRecordComponent") // Matches are never compared, and only those with no values are shared.
    record Match(Endpoint endpoint, Object[] values) {}

    private final Map<String, RouteTree> literals = new HashMap<>();
    private final Map<Kind, RouteTree> captures = new EnumMap<>(Kind.class);
    private final Map<HttpMethod, Endpoint> byMethod = new LinkedHashMap<>();
    private @Nullable Endpoint anyMethod;

    void add(Endpoint endpoint) {
        RouteTree node = this;
        for (RoutePart part : endpoint.parts()) {
            node = part.kind() == Kind.LITERAL
                    ? node.literals.computeIfAbsent(part.name(), _ -> new RouteTree())
                    : node.captures.computeIfAbsent(part.kind(), _ -> new RouteTree());
        }
        HttpMethod method = endpoint.method().orElse(null);
        Endpoint earlier = method == null ? node.anyMethod : node.byMethod.get(method);
        if (earlier != null) {
            throw new IllegalStateException("the routes " + earlier + " and " + endpoint
                    + " can match the same request, and neither is more specific: change or remove one");
        }
        if (method == null) {
            node.anyMethod = endpoint;
        } else {
            node.byMethod.put(method, endpoint);
        }
    }

    @Nullable
    Match find(HttpMethod method, List<String> segments) {
        return search(segments, 0, node -> node.tryEndpoints(method, endpoint -> match(endpoint, segments)));
    }

    /**
     * Returns the endpoints that {@link #find} may pick, without asking any converter. They are in the order in which it would
     * try them, up to the first that cannot refuse.
     */
    List<Endpoint> candidates(HttpMethod method, List<String> segments) {
        var found = new ArrayList<Endpoint>(1);
        search(
                segments,
                0,
                node -> node.tryEndpoints(method, endpoint -> {
                    found.add(endpoint);
                    return endpoint.hasConverter() ? null : endpoint;
                }));
        return found;
    }

    /** Adds the methods that have an endpoint for the segments. */
    void collectMethods(List<String> segments, Set<HttpMethod> methods) {
        search(segments, 0, node -> {
            node.byMethod.forEach((method, endpoint) -> {
                if (match(endpoint, segments) != null) {
                    methods.add(method);
                }
            });
            return null;
        });
    }

    /** Visits the nodes that fit the segments, most specific first, until one gives a result. */
    private <R> @Nullable R search(List<String> segments, int index, Function<RouteTree, @Nullable R> visit) {
        R match;
        if (index == segments.size()) {
            match = visit.apply(this);
        } else {
            RouteTree child = literals.get(segments.get(index));
            match = child == null ? null : child.search(segments, index + 1, visit);
        }
        if (match != null) {
            return match;
        }
        for (var capture : captures.entrySet()) {
            if (capture.getKey() == Kind.REST) {
                return visit.apply(capture.getValue());
            }
            if (index < segments.size() && capture.getKey().accepts(segments.get(index))) {
                match = capture.getValue().search(segments, index + 1, visit);
                if (match != null) {
                    return match;
                }
            }
        }
        return null;
    }

    /** Tries this node's endpoints for a method, until one gives a result: its own, GET's for HEAD, and that for any. */
    private <R> @Nullable R tryEndpoints(HttpMethod method, Function<Endpoint, @Nullable R> attempt) {
        Endpoint own = byMethod.get(method);
        R result = own == null ? null : attempt.apply(own);
        if (result == null && method.equals(HttpMethod.HEAD)) {
            return tryEndpoints(HttpMethod.GET, attempt);
        }
        return result == null && anyMethod != null ? attempt.apply(anyMethod) : result;
    }

    private static @Nullable Match match(Endpoint endpoint, List<String> segments) {
        Object[] values = endpoint.pattern().capture(segments);
        return values == null ? null : new Match(endpoint, values);
    }
}
