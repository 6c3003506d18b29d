package dev.weft.server.internal.routes;

import dev.weft.protocol.HttpMethod;
import dev.weft.protocol.RequestTarget;
import org.jspecify.annotations.Nullable;

/** A router, as the server sees it. */
public interface RouteTable {
    /**
     * Returns the route that the router would pick. This runs under a connection's lock, so it must be quick, throw nothing
     * and call none of the user's code.
     *
     * @param skipped how many leading segments of the path the router does not see
     * @return null if no route fits, or if only the user's code could tell which one does
     */
    @Nullable
    RouteKey predict(HttpMethod method, RequestTarget target, int skipped);
}
