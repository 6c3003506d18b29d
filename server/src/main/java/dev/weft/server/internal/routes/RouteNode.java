package dev.weft.server.internal.routes;

import dev.weft.protocol.HttpMethod;
import dev.weft.protocol.RequestHead;
import dev.weft.server.internal.scheduling.InlinePolicy;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The requests for which all routers that the server knows would pick the same routes. Thread-safe.
 *
 * <p>Filters hide routers from the server, so it learns of them as they run: each {@linkplain #noteRouter reports} itself. The
 * nodes form a tree. The root stands for all requests. When a router reports for a request of some node, that node is split by
 * the router's routes. From then on the server asks that router before it picks a thread, so it can also tell a route that
 * has never been requested from one that is known to be quick.
 */
public final class RouteNode {
    /** Bounds the tree for a program that makes a new router for each request. */
    private static final int MOST_ROUTERS_IN_A_ROW = 8;

    /** Bounds the policies of a route that takes any method, since a client can make methods up. */
    private static final int MOST_METHODS = 16;

    /** A node's children: one for each route of a router that was requested, and one for the requests that fit none. */
    private static final class Split {
        final RouteTable router;
        final int skipped;
        final @Nullable Split outer;
        final int depth;
        final Map<RouteKey, RouteNode> routes = new ConcurrentHashMap<>();
        final RouteNode unmatched = new RouteNode(this, true);

        Split(RouteTable router, int skipped, @Nullable Split outer) {
            this.router = router;
            this.skipped = skipped;
            this.outer = outer;
            this.depth = outer == null ? 1 : outer.depth + 1;
        }

        RouteNode childFor(RequestHead head) {
            RouteKey key = router.predict(head.method(), head.target(), skipped);
            if (key == null) {
                return unmatched;
            }
            RouteNode child = routes.get(key);
            if (child == null) {
                child = new RouteNode(this, key.isMount());
                routes.put(key, child);
            }
            return child;
        }
    }

    private final @Nullable Split parent;
    private final Map<HttpMethod, InlinePolicy> policies = new ConcurrentHashMap<>(2);
    private volatile @Nullable Split split;

    /** Whether this node's requests may go to different handlers, so that only their paths tell them apart. */
    private volatile boolean mixed;

    private RouteNode(@Nullable Split parent, boolean mixed) {
        this.parent = parent;
        this.mixed = mixed;
    }

    static RouteNode root() {
        return new RouteNode(null, true);
    }

    /** Returns the node at or below this one that is as exact as the known routers allow. */
    RouteNode leafFor(RequestHead head) {
        RouteNode node = this;
        for (Split next = split; next != null; next = node.split) {
            node = next.childFor(head);
        }
        return node;
    }

    /** Returns the policy of this node's route, or null if the node is not one route. */
    @Nullable
    InlinePolicy policyFor(HttpMethod method) {
        if (mixed) {
            return null;
        }
        InlinePolicy policy = policies.get(method);
        if (policy == null && policies.size() < MOST_METHODS) {
            policy = new InlinePolicy();
            policies.put(method, policy);
        }
        return policy;
    }

    /**
     * Learns that a router has been asked about a request of this node.
     *
     * @param sent the request as the client sent it
     * @param seen the request as the router sees it, after any filters
     * @param mountDepth how many leading segments of that request the router skips
     */
    public void noteRouter(RouteTable router, RequestHead sent, RequestHead seen, int mountDepth) {
        int removed = sent == seen ? 0 : removedSegments(sent, seen);
        if (removed < 0) {
            mixed = true;
            return;
        }
        int skipped = removed + mountDepth;
        for (Split known = parent; known != null; known = known.outer) {
            if (known.router == router && known.skipped == skipped) {
                return;
            }
        }
        if (parent != null && parent.depth >= MOST_ROUTERS_IN_A_ROW) {
            mixed = true;
        } else if (split == null) {
            split = new Split(router, skipped, parent);
        }
    }

    /** Returns how many leading segments filters have taken off the path, or -1 if they have changed the route in another way. */
    private static int removedSegments(RequestHead sent, RequestHead seen) {
        if (!sent.method().equals(seen.method())) {
            return -1;
        }
        if (sent.target().path().equals(seen.target().path())) {
            return 0;
        }
        try {
            List<String> all = sent.target().segments();
            List<String> rest = seen.target().segments();
            int removed = all.size() - rest.size();
            return removed >= 0 && all.subList(removed, all.size()).equals(rest) ? removed : -1;
        } catch (IllegalArgumentException notUtf8) {
            return -1;
        }
    }
}
