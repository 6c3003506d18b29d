package dev.weft.server;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.BadMessageException;
import dev.weft.protocol.HttpMethod;
import dev.weft.protocol.RequestHead;
import dev.weft.protocol.Responder;
import dev.weft.protocol.Status;
import dev.weft.server.internal.Log;
import dev.weft.server.internal.exchange.Application;
import dev.weft.server.internal.exchange.Call;
import dev.weft.server.internal.exchange.Outcome;
import dev.weft.server.internal.exchange.Refusal;
import dev.weft.server.internal.exchange.RefusalObserver;
import dev.weft.server.internal.scheduling.ServerThreads;
import java.io.IOException;
import java.time.InstantSource;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Joins a handler to the transport: it makes the request, calls the handler, and turns failures into responses. */
final class Dispatcher implements Application {
    private final Handler handler;
    private final List<RefusalObserver> observers;
    private final BodyLimits limits;
    private final ServerThreads threads;
    private final DateHeader date;
    private final FailureLog log;
    private final ResponseSender sender;

    Dispatcher(Handler handler, BodyLimits limits, InstantSource clock, ServerThreads threads) {
        this(handler, limits, clock, threads, new FailureLog(threads, _ -> {}));
    }

    Dispatcher(Handler handler, BodyLimits limits, InstantSource clock, ServerThreads threads, FailureLog log) {
        this.handler = FilteredHandler.unwrap(handler);
        this.observers = FilteredHandler.observersOf(handler);
        this.limits = limits;
        this.threads = threads;
        this.date = new DateHeader(clock);
        this.log = log;
        this.sender = new ResponseSender(date, log);
    }

    @Override
    public void serve(Call call) {
        serve(call, new Request(call, limits));
    }

    /** Answers the call's request, and returns the response that it has sent or tried to send. */
    Response serve(Call call, Request request) {
        if (call.head().method().equals(HttpMethod.CONNECT)) {
            // A handler that answers everything with a 200 would seem to have opened a tunnel.
            return refuse(call, new HttpException(Status.NOT_IMPLEMENTED, "This server is not a proxy."));
        }
        try {
            return sender.send(call, request, respondTo(request, call));
        } finally {
            RequestState state = request.stateIfPresent();
            if (state != null) {
                state.end();
            }
        }
    }

    /** Answers a call without asking the handler. */
    Response refuse(Call call, HttpException refusal) {
        call.whenResponseEnds(outcome ->
                onRefusal(new Refusal(call.head(), call.remoteAddress(), call.tlsSession() != null, outcome)));
        return sender.send(call, new Request(call, limits), refusal.toResponse());
    }

    @Override
    public Outcome answerError(Throwable error, @Nullable RequestHead request, Responder responder) throws IOException {
        HttpException refusal = HttpException.from(error);
        // A subclass's own response is not used, because no code of the user's may run under the connection's lock.
        Response response = new HttpException(refusal.status(), refusal.getMessage(), refusal.headers()).toResponse();
        Bytes body = response.body().bytes();
        responder.respond(response.status(), date.addTo(response.headers()), body);
        boolean head = request != null && request.method().equals(HttpMethod.HEAD);
        return new Outcome(response.status(), head ? 0 : body.length(), false, error);
    }

    @Override
    public void onRefusal(Refusal refusal) {
        RequestHead head = refusal.request();
        Request bare =
                head == null ? Request.of(HttpMethod.of(RefusalObserver.UNREADABLE_METHOD), "/") : Request.of(head);
        Request request = bare.withRemoteAddress(refusal.remoteAddress()).withSecure(refusal.secure());
        for (RefusalObserver observer : observers) {
            try {
                observer.onRefusal(request, refusal.outcome());
            } catch (Throwable e) {
                Log.error("Recording a response failed", e);
            }
        }
    }

    private Response respondTo(Request request, Call call) {
        try {
            return callHandler(request, call);
        } catch (Throwable e) {
            log.write("The handler of %s failed", call, e);
            return new HttpException(Status.INTERNAL_SERVER_ERROR, "Internal Server Error").toResponse();
        } finally {
            // An interrupt that the handler has left behind must not cut its own response short.
            threads.resetCurrentThread();
        }
    }

    private Response callHandler(Request request, Call call) throws Exception {
        try {
            return Objects.requireNonNull(handler.handle(request), "the handler returned null");
        } catch (Throwable thrown) {
            RequestState state = request.stateIfPresent();
            Throwable failure = state == null ? thrown : state.resolve(thrown);
            if (!(failure instanceof HttpException || failure instanceof BadMessageException)) {
                throw thrown;
            }
            HttpException refusal = HttpException.from(failure);
            if (refusal.status().isServerError() && refusal.getCause() != null) {
                log.write("The handler of %s failed", call, refusal.getCause());
            }
            return Objects.requireNonNull(refusal.toResponse(), "toResponse returned null");
        }
    }
}
