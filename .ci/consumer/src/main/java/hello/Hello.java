package hello;

import dev.weft.server.Response;
import dev.weft.server.Server;
import dev.weft.web.routing.Route;
import dev.weft.web.routing.Router;

/** Answers with the name of the module that Weft was loaded as, which is null on the class path. */
final class Hello {
    void main() throws Exception {
        String module = Router.class.getModule().getName();
        var app = Router.builder()
                .get(Route.path("/hello").string("name"), (request, name) -> Response.text(name + " " + module))
                .build();
        try (var server = Server.builder().host("127.0.0.1").port(0).start(app)) {
            IO.println(server.uri());
            server.await();
        }
    }
}
