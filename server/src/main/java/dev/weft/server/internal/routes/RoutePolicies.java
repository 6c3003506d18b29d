package dev.weft.server.internal.routes;

import dev.weft.protocol.RequestHead;
import dev.weft.server.internal.scheduling.InlinePolicy;

/** What one server has learnt about which requests are quick: by route where it knows the route, and otherwise by path. */
public final class RoutePolicies {
    private final RouteNode root = RouteNode.root();
    private final PathPolicies byPath = new PathPolicies();
    private final InlinePolicy never = InlinePolicy.never();
    private final boolean allowsInline;

    /** If {@code allowsInline} is false, nothing is learnt and every request is offloaded. */
    public RoutePolicies(boolean allowsInline) {
        this.allowsInline = allowsInline;
    }

    /** Returns the node that the request's routers are to report to. */
    public RouteNode routeOf(RequestHead head) {
        return allowsInline ? root.leafFor(head) : root;
    }

    public InlinePolicy policyFor(RouteNode route, RequestHead head) {
        if (!allowsInline) {
            return never;
        }
        InlinePolicy policy = route.policyFor(head.method());
        if (policy == null) {
            policy = byPath.policyFor(head.method(), head.target().path());
        }
        return policy == null ? never : policy;
    }
}
