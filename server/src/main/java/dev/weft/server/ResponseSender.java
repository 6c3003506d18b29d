package dev.weft.server;

import dev.weft.protocol.Headers;
import dev.weft.protocol.HttpMethod;
import dev.weft.protocol.HttpVersion;
import dev.weft.protocol.Status;
import dev.weft.server.internal.exchange.Call;
import dev.weft.server.internal.exchange.Outcome;
import dev.weft.server.internal.exchange.ResponseStream;
import dev.weft.server.internal.files.Validators;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Sends a response through a call, closes its body, and tells the call's observers what the client got. */
final class ResponseSender {
    private final DateHeader date;
    private final FailureLog log;

    ResponseSender(DateHeader date, FailureLog log) {
        this.date = date;
        this.log = log;
    }

    /** Returns the response that was sent or tried, which is another than the given one if the request does not suit that. */
    Response send(Call call, Request request, Response given) {
        Response response = given;
        Validators ofFile = given.body().content().validators();
        Delivery delivery = null;
        try {
            if (given.tunnelHandler() != null && !asksForUpgrade(request, protocolOf(given))) {
                response = upgradeRequired(protocolOf(given));
            } else if (ofFile != null) {
                response = FileResponses.select(request, given, ofFile);
            }
            Tunnel.Handler tunnelHandler = response.tunnelHandler();
            if (tunnelHandler != null) {
                upgrade(call, request, response.headers(), tunnelHandler);
            } else if (call.needsByteCount()) {
                delivery = new Delivery(response.body().content());
                sendContent(call, response, new Content.Metered(delivery));
            } else {
                sendContent(call, response, response.body().content());
            }
        } catch (Throwable e) {
            call.fail(e);
            log.write("The response to %s failed", call, e);
        } finally {
            closeBody(call, given);
        }
        if (call.isObserved()) {
            call.reportOutcome(outcomeOf(request, response.status(), delivery));
        }
        return response;
    }

    private void sendContent(Call call, Response response, Content content) throws IOException {
        Headers headers = date.addTo(response.headers());
        if (content instanceof Content.Whole whole && !response.body().holdsResource() && !response.hasTrailers()) {
            call.respond(response.status(), headers, whole.bytes());
            return;
        }
        long length = content.length();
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
            content.send(out);
        } else {
            // Only plain writes can be cut into chunks, or checked against a length that the handler has declared.
            content.writeTo(out);
        }
        out.finish(response.trailers());
    }

    private void upgrade(Call call, Request request, Headers headers, Tunnel.Handler tunnelHandler) throws Exception {
        // The new protocol starts after the request's body (RFC 9110, section 7.8).
        request.skipBody();
        ResponseStream out = call.upgrade(date.addTo(headers));
        tunnelHandler.handle(new Tunnel(call, out));
        out.finish(Headers.empty());
    }

    private void closeBody(Call call, Response response) {
        try {
            response.body().close();
        } catch (Throwable e) {
            log.write("Closing the response to %s failed", call, e);
        }
    }

    private static String protocolOf(Response upgrade) {
        return upgrade.headers().get("upgrade").orElse("");
    }

    private static boolean asksForUpgrade(Request request, String protocol) {
        return request.version() == HttpVersion.HTTP_1_1
                && !request.method().equals(HttpMethod.HEAD)
                && request.headers().hasElement("connection", "upgrade")
                && request.headers().hasElement("upgrade", protocol);
    }

    private static Response upgradeRequired(String protocol) {
        var demand = Headers.of("Upgrade", protocol, "Connection", "Upgrade");
        String message = "This needs an HTTP/1.1 request that asks to upgrade to " + protocol + ".";
        return new HttpException(Status.UPGRADE_REQUIRED, message, demand).toResponse();
    }

    private static Outcome outcomeOf(Request request, Status status, @Nullable Delivery delivery) {
        if (delivery == null) {
            return new Outcome(status, 0, false, null);
        }
        boolean hasBody = status.allowsBody() && !request.method().equals(HttpMethod.HEAD);
        return new Outcome(status, delivery.bytes(), hasBody && !delivery.isComplete(), null);
    }
}
