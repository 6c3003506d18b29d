package dev.weft.examples.basics;

import dev.weft.server.Handler;
import dev.weft.server.Response;
import dev.weft.web.routing.Route;
import dev.weft.web.routing.Router;

/** Routes, and a typed capture. Try {@code curl localhost:8080/hello/Ada}. */
final class Hello {
    private Hello() {}

    static Handler app() {
        return Router.builder()
                .get("/", request -> Response.redirect("/hello"))
                .get("/hello", request -> greet("world"))
                .get(Route.path("/hello").string("name"), (request, name) -> greet(name))
                .build();
    }

    private static Response greet(String name) {
        return Response.text("Hello, " + name + "!\n");
    }
}
