package dev.weft.examples.basics;

import dev.weft.server.Body;
import dev.weft.server.Handler;
import dev.weft.server.Request;
import dev.weft.server.Response;
import dev.weft.web.filters.SameOrigin;

/** Sends a body back while it still arrives, whatever its size. Try {@code curl -d hello localhost:8080}. */
final class Echo {
    private Echo() {}

    static Handler app() {
        // Without the filter, another site could post a page here and have it run as one of ours.
        return SameOrigin.defaults().apply(Echo::echo);
    }

    private static Response echo(Request request) {
        if (request.bodyLength().orElse(1) == 0) {
            return Response.text(request.method() + " " + request.target() + "\n");
        }
        String type = request.header("Content-Type").orElse("application/octet-stream");
        return Response.of(type, Body.stream(request.stream()));
    }
}
