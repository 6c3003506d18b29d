package dev.weft.web.routing;

import dev.weft.server.Handler;
import java.util.ArrayList;
import java.util.List;

/**
 * Turns a mounted handler into endpoints. A bare router's routes join those of the outer router. Any other handler, and so also
 * a router behind filters, gets one endpoint for all paths below the prefix: a filter may answer or rewrite any of them.
 */
final class Mounts {
    private Mounts() {}

    static List<Endpoint> endpointsOf(String prefix, Handler handler) {
        PathPattern base = PathPattern.ROOT.literal(prefix).withoutTrailingSlash();
        var endpoints = new ArrayList<Endpoint>();
        if (handler instanceof Router router) {
            endpoints.addAll(below(base, router.dispatcher().endpoints()));
            if (!needsOwnEndpoint(router.dispatcher())) {
                return endpoints;
            }
        }
        int depth = base.parts().size();
        endpoints.add(Endpoint.mount(
                base.plus(RoutePart.rest("")),
                (request, _) -> handler.handle(request.withMount(depth)),
                handler instanceof FilteredRouter filtered ? filtered.router().dispatcher() : null));
        return endpoints;
    }

    /** Returns the endpoints, with the routes of each mounted router behind filters in the place of its mount. */
    static List<Endpoint> list(List<Endpoint> endpoints) {
        var listed = new ArrayList<Endpoint>();
        for (Endpoint endpoint : endpoints) {
            Endpoint.Mounted mounted = endpoint.mounted();
            if (mounted != null) {
                List<RoutePart> parts = endpoint.parts();
                listed.addAll(below(
                        new PathPattern(parts.subList(0, parts.size() - 1)),
                        mounted.router().listed()));
            }
            if (mounted == null || needsOwnEndpoint(mounted.router())) {
                listed.add(endpoint);
            }
        }
        return List.copyOf(listed);
    }

    private static List<Endpoint> below(PathPattern base, List<Endpoint> endpoints) {
        int depth = base.parts().size();
        var moved = new ArrayList<Endpoint>();
        for (Endpoint inner : endpoints) {
            moved.add(inner.mountedAt(base.plus(inner.pattern()), depth));
            if (inner.parts().isEmpty() && depth > 0) {
                moved.add(inner.mountedAt(base.literal("/"), depth));
            }
        }
        return moved;
    }

    /** Whether the router has a fallback that none of its endpoints leads to or hides. */
    private static boolean needsOwnEndpoint(RouteDispatcher router) {
        return router.hasFallback()
                && router.endpoints().stream()
                        .noneMatch(endpoint -> endpoint.method().isEmpty() && endpoint.isAtTop());
    }
}
