package dev.weft.server.internal.exchange;

import dev.weft.protocol.Exchange;
import dev.weft.protocol.RequestHead;
import dev.weft.protocol.Responder;
import dev.weft.server.internal.routes.RouteNode;
import dev.weft.server.internal.routes.RoutePolicies;
import java.io.IOException;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * Where a connection's requests and errors enter the application. One serves all connections of a server. The caller of each
 * method holds the host's lock.
 */
public final class CallFactory {
    private final Application application;
    private final RoutePolicies policies;
    private final CallEvents events;
    private final Executor threads;

    public CallFactory(Application application, RoutePolicies policies, CallEvents events, Executor threads) {
        this.application = application;
        this.policies = policies;
        this.events = events;
        this.threads = threads;
    }

    public Call newCall(CallHost host, Exchange exchange) {
        RequestHead head = exchange.request();
        RouteNode route = policies.routeOf(head);
        return new Call(host, exchange, application, events, route, policies.policyFor(route, head));
    }

    /**
     * Answers for an error that the host's machine has reported, and sees to it that the answer is recorded once.
     *
     * @param call the unfinished call of the request that failed, if there is one
     */
    public void answerError(
            CallHost host, @Nullable Call call, Throwable error, @Nullable RequestHead request, Responder responder)
            throws IOException {
        Outcome outcome = application.answerError(error, request, responder);
        if (call != null) {
            call.noteErrorResponse(outcome);
        }
        if (call == null || !call.hasStarted()) {
            var refusal = new Refusal(request, host.remoteAddress(), host.tlsSession() != null, outcome);
            threads.execute(() -> application.onRefusal(refusal));
        }
    }
}
