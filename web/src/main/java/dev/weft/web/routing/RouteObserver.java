package dev.weft.web.routing;

import dev.weft.server.AttributeKey;
import dev.weft.server.Request;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Tells a filter further out the pattern of a request's route. The request's mount path cannot be part of that pattern, because
 * it may hold a client's text. So each router passes inward what it knows about the segments that it has matched.
 *
 * @param labels what stands for each leading segment of the path: a literal, a capture, or nothing
 * @param restLabel what stands for all further segments that a mount takes
 */
record RouteObserver(Consumer<String> listener, List<String> labels, String restLabel) {
    private static final AttributeKey<RouteObserver> KEY = AttributeKey.of("route observer");
    private static final String UNKNOWN_SEGMENTS = RoutePart.rest("").toString();

    static Request add(Request request, Consumer<String> listener) {
        RouteObserver observer = request.attribute(KEY)
                .map(outer -> new RouteObserver(outer.listener.andThen(listener), outer.labels, outer.restLabel))
                .orElseGet(() -> new RouteObserver(listener, List.of(), UNKNOWN_SEGMENTS));
        return request.withAttribute(KEY, observer);
    }

    /** Reports a match to the request's observer, if it has one, and returns the request for the route's handler. */
    static Request report(Request request, PathPattern matched) {
        RouteObserver observer = request.attribute(KEY).orElse(null);
        return observer == null ? request : request.withAttribute(KEY, observer.after(request, matched));
    }

    private RouteObserver after(Request request, PathPattern matched) {
        List<String> known = labelsOfMount(request);
        var mount = new StringBuilder();
        known.stream()
                .filter(label -> !label.isEmpty())
                .forEach(label -> mount.append('/').append(label));
        listener.accept(mount.append(matched).toString());
        String rest = UNKNOWN_SEGMENTS;
        for (RoutePart part : matched.parts()) {
            if (part.isRest()) {
                rest = part.toString();
            } else {
                known.add(part.toString());
            }
        }
        return new RouteObserver(listener, known, rest);
    }

    private List<String> labelsOfMount(Request request) {
        long depth = request.mountPath().chars().filter(c -> c == '/').count();
        var result = new ArrayList<String>();
        for (int i = 0; i < depth; i++) {
            if (i < labels.size()) {
                result.add(labels.get(i));
            } else {
                result.add(i == labels.size() ? restLabel : "");
            }
        }
        return result;
    }
}
