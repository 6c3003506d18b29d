package dev.weft.bench.peers;

import dev.weft.server.Response;
import dev.weft.server.Server;
import dev.weft.web.routing.Route;
import dev.weft.web.routing.Router;
import java.io.IOException;

/** A REST API on Weft, of {@code --routes N} routes: ten for each resource, of which eight have captures. */
public final class WeftRoutes {
    private WeftRoutes() {}

    public static void main(String[] args) throws IOException {
        var options = new Options(args);
        var routes = Router.builder();
        for (int i = 0; i < Integer.parseInt(options.value("--routes")) / 10; i++) {
            addResource(routes, "/api/v1/resource" + (100 + i));
        }
        Server.builder().port(options.port()).start(routes.build());
    }

    private static void addResource(Router.Builder routes, String path) {
        var item = Route.path(path).longValue("id");
        var comments = item.literal("/comments");
        routes.get(path, _ -> hello())
                .get(path + "/search", _ -> hello())
                .get(item, (_, _) -> hello())
                .put(item, (_, _) -> hello())
                .get(item.literal("/history"), (_, _) -> hello())
                .get(comments, (_, _) -> hello())
                .post(comments, (_, _) -> hello())
                .get(comments.longValue("comment"), (_, _, _) -> hello())
                .get(item.literal("/tags").string("tag"), (_, _, _) -> hello())
                .get(item.literal("/files").rest("file"), (_, _, _) -> hello());
    }

    private static Response hello() {
        return Response.text("Hello, World!");
    }
}
