package dev.weft.bench.app;

import dev.weft.server.Body;
import dev.weft.server.Request;
import dev.weft.server.Response;
import dev.weft.web.compression.Compression;
import dev.weft.web.events.EventStream;
import dev.weft.web.routing.Route;
import dev.weft.web.routing.Router;
import java.util.function.LongFunction;

/** The routes that stand behind the compression filter. */
final class StreamingRoutes {
    private StreamingRoutes() {}

    /** Adds them, given what makes the body of {@code /bytes/{n}}. */
    static void addTo(Router.Builder routes, LongFunction<Body> letters) {
        routes.group(
                Compression.defaults(),
                group -> group.get(Route.path("/events").intValue("n"), StreamingRoutes::events)
                        .get(
                                Route.path("/compressed").longValue("n"),
                                (request, n) -> Response.of("text/plain; charset=utf-8", letters.apply(n))));
    }

    private static Response events(Request request, int count) {
        return EventStream.response(request, events -> {
            for (int i = 0; i < count; i++) {
                if (i > 0) {
                    Thread.sleep(100);
                }
                events.send(Integer.toString(i));
            }
        });
    }
}
