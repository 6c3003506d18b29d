package dev.weft.bench.app;

import dev.weft.web.routing.Router;
import dev.weft.web.websocket.WebSocket;
import dev.weft.web.websocket.WebSocketOptions;

/** The WebSocket echo. */
final class SocketRoutes {
    private static final WebSocketOptions OPTIONS =
            WebSocketOptions.builder().compression(true).build();

    private SocketRoutes() {}

    static void addTo(Router.Builder routes) {
        routes.get("/ws", request -> WebSocket.response(request, OPTIONS, socket -> socket.forEach(socket::send)));
    }
}
