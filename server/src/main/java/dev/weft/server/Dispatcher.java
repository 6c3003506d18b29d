package dev.weft.server;

import dev.weft.protocol.BadMessageException;
import dev.weft.protocol.ErrorHandler;
import dev.weft.protocol.Headers;
import dev.weft.protocol.HttpMethod;
import dev.weft.protocol.HttpVersion;
import dev.weft.protocol.RequestHead;
import dev.weft.protocol.Responder;
import dev.weft.protocol.Status;
import dev.weft.server.internal.Call;
import dev.weft.server.internal.Log;
import dev.weft.server.internal.ResponseStream;
import java.io.IOException;
import java.time.InstantSource;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Joins a handler to the transport: makes the request, sends the response, and turns failures into answers. */
final class Dispatcher implements Consumer<Call>, ErrorHandler {
    private static final int DEEPEST_CAUSE = 32;

    private final Handler handler;
    private final BodyLimits limits;
    private final DateField date;

    Dispatcher(Handler handler, BodyLimits limits, InstantSource clock) {
        this.date = new DateField(clock);
        this.handler = handler;
        this.limits = limits;
    }

    @Override
    public void accept(Call call) {
        // The thread may have served others, and their interrupts are not for this request.
        Thread.interrupted();
        var request = new Request(call, limits);
        Response response = respondTo(request, call);
        try {
            Tunnel.Handler tunnelHandler = response.tunnelHandler();
            if (tunnelHandler == null) {
                send(response, call);
            } else {
                upgrade(request, response.headers(), tunnelHandler, call);
            }
        } catch (Throwable e) {
            call.fail(e);
            log("The response to %s failed", call, e);
        }
        try {
            response.body().close();
        } catch (Throwable e) {
            log("Closing the response to %s failed", call, e);
        }
    }

    @Override
    public void handle(Throwable error, @Nullable RequestHead request, Responder responder) throws IOException {
        Response response = plain(HttpException.from(error));
        responder.respond(
                response.status(),
                date.addTo(response.headers()),
                response.body().bytes());
    }

    private Response respondTo(Request request, Call call) {
        if (call.head().method().equals(HttpMethod.CONNECT)) {
            // A handler that answers everything with a 200 would seem to have opened a tunnel.
            return new HttpException(Status.NOT_IMPLEMENTED, "This server is not a proxy.").toResponse();
        }
        try {
            return callHandler(request, call);
        } catch (Throwable e) {
            log("The handler of %s failed", call, e);
            return internalError();
        } finally {
            Thread.interrupted();
        }
    }

    private Response callHandler(Request request, Call call) throws Exception {
        try {
            return Objects.requireNonNull(handler.handle(request), "the handler returned null");
        } catch (HttpException | BadMessageException e) {
            HttpException refusal = HttpException.from(e);
            if (refusal.status().isServerError() && refusal.getCause() != null) {
                log("The handler of %s failed", call, refusal.getCause());
            }
            return Objects.requireNonNull(refusal.toResponse());
        }
    }

    private void send(Response response, Call call) throws IOException {
        Body body = response.body();
        Headers headers = date.addTo(response.headers());
        if (body.content() instanceof Content.Whole whole && !body.holdsResource() && !response.hasTrailers()) {
            call.respond(response.status(), headers, whole.bytes());
            return;
        }
        long length = body.content().length();
        boolean declares = length != Content.UNKNOWN
                && !response.hasTrailers()
                && response.status().allowsBody();
        if (declares && !headers.contains("content-length")) {
            headers = headers.plus("Content-Length", Long.toString(length));
        }
        long declared = headers.get("content-length").map(Long::valueOf).orElse(Content.UNKNOWN);
        ResponseStream out = call.respondStreaming(response.status(), headers, declared);
        if (out.isDiscarding()) {
            out.finish(Headers.empty());
            return;
        }
        if (declares && declared == length) {
            body.content().send(out);
        } else {
            // Only plain writes can be cut into chunks, or checked against a length that the handler declared.
            body.writeTo(out);
        }
        out.finish(response.trailers());
    }

    private void upgrade(Request request, Headers headers, Tunnel.Handler tunnelHandler, Call call) throws Exception {
        String protocol = headers.get("upgrade").orElse("");
        if (request.version() != HttpVersion.HTTP_1_1
                || request.method().equals(HttpMethod.HEAD)
                || !request.headers().hasElement("connection", "upgrade")
                || !request.headers().hasElement("upgrade", protocol)) {
            var demand = Headers.of("Upgrade", protocol, "Connection", "Upgrade");
            String message = "This needs an HTTP/1.1 request that asks to upgrade to " + protocol + ".";
            send(new HttpException(Status.UPGRADE_REQUIRED, message, demand).toResponse(), call);
            return;
        }
        // The new protocol starts after the request's body (RFC 9110, 7.8).
        request.skipBody();
        ResponseStream out = call.upgrade(date.addTo(headers));
        tunnelHandler.handle(new Tunnel(call, out));
        out.finish(Headers.empty());
    }

    /** Leaves out a subclass's own response, since this runs under a lock where no user's code may. */
    private static Response plain(HttpException refusal) {
        return new HttpException(refusal.status(), refusal.getMessage(), refusal.headers()).toResponse();
    }

    private static Response internalError() {
        return new HttpException(Status.INTERNAL_SERVER_ERROR, "Internal Server Error").toResponse();
    }

    private static void log(String format, Call call, Throwable failure) {
        // The query is left out, since it may hold secrets. A method and a path are printable ASCII.
        String message = format.replace(
                "%s", call.head().method() + " " + call.head().target().path());
        if (failure instanceof HttpException || isToBeExpected(call, failure)) {
            Log.debug(message, failure);
        } else {
            Log.error(message, failure);
        }
    }

    /** Whether the client or the end of a stop explains the failure. An interrupt in I/O shows as an IOException. */
    private static boolean isToBeExpected(Call call, Throwable failure) {
        Throwable cause = failure;
        for (int i = 0; i < DEEPEST_CAUSE && cause != null; i++, cause = cause.getCause()) {
            if (cause instanceof IOException && (call.isBroken() || call.isCutOff())) {
                return true;
            }
            if (cause instanceof InterruptedException && call.isCutOff()) {
                return true;
            }
        }
        return false;
    }
}
