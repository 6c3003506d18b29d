package dev.weft.examples.basics;

import dev.weft.server.Handler;
import dev.weft.server.Response;
import dev.weft.web.events.Event;
import dev.weft.web.events.EventStream;
import dev.weft.web.routing.Router;
import java.time.Duration;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;

/** Sends the time as server-sent events. Open the page, or try {@code curl -N localhost:8080/events}. */
final class Clock {
    private static final String PAGE = """
            <!DOCTYPE html>
            <html lang="en">
            <title>Clock</title>
            <h1 id="time"></h1>
            <script>
              new EventSource("/events").addEventListener("tick", event => {
                document.getElementById("time").textContent = new Date(event.data).toLocaleTimeString();
              });
            </script>
            """;

    private Clock() {}

    static Handler app(InstantSource time, Duration pause) {
        // When the client leaves or the server stops, an interrupt ends the loop.
        EventStream.Producer ticks = events -> {
            while (true) {
                String now = time.instant().truncatedTo(ChronoUnit.SECONDS).toString();
                events.send(Event.of(now).withName("tick"));
                Thread.sleep(pause);
            }
        };
        return Router.builder()
                .get("/", request -> Response.html(PAGE))
                .get("/events", request -> EventStream.response(request, ticks))
                .build();
    }
}
