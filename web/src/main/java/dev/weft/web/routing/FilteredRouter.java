package dev.weft.web.routing;

import dev.weft.server.Filter;
import dev.weft.server.Handler;
import dev.weft.server.Request;
import dev.weft.server.Response;
import dev.weft.server.internal.exchange.ForwardingHandler;

/**
 * A router behind filters, which remembers the router so that a mount can list its routes.
 *
 * @param target the outermost filter's handler
 */
record FilteredRouter(Router router, Handler target) implements Handler, ForwardingHandler {
    /** If a filter has returned a router, that is what a mount should see. */
    static Handler of(Router router, Handler filtered) {
        return filtered instanceof Router || filtered instanceof FilteredRouter
                ? filtered
                : new FilteredRouter(router, filtered);
    }

    @Override
    public Response handle(Request request) throws Exception {
        return target.handle(request);
    }

    @Override
    public Handler with(Filter filter) {
        return of(router, target.with(filter));
    }
}
