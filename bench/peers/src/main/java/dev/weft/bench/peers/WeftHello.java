package dev.weft.bench.peers;

import dev.weft.server.Response;
import dev.weft.server.Server;
import dev.weft.web.routing.Router;
import java.io.IOException;

/** The least program on Weft's router, whose launch is timed. It takes {@code --port N}. */
public final class WeftHello {
    private WeftHello() {}

    public static void main(String[] args) throws IOException {
        var app = Router.builder()
                .get("/plaintext", request -> Response.text("Hello, World!"))
                .build();
        Server.builder().port(Integer.parseInt(args[1])).start(app);
    }
}
