package dev.weft.examples.chat;

import dev.weft.json.Json;
import dev.weft.protocol.Status;
import dev.weft.protocol.websocket.CloseStatus;
import dev.weft.server.Handler;
import dev.weft.server.HttpException;
import dev.weft.server.Request;
import dev.weft.server.Response;
import dev.weft.web.events.EventStream;
import dev.weft.web.files.FileSource;
import dev.weft.web.files.StaticFiles;
import dev.weft.web.headers.SecurityHeaders;
import dev.weft.web.routing.Route;
import dev.weft.web.routing.Router;
import dev.weft.web.topics.Topic;
import dev.weft.web.topics.Topics;
import dev.weft.web.websocket.WebSocket;
import dev.weft.web.websocket.WebSocketOptions;
import java.io.IOException;

/** The chat's routes. A room is a topic: members join it over a WebSocket, and onlookers follow it as events. */
final class Chat {
    /** What goes to a room, as JSON. Its kind is {@code joined}, {@code said} or {@code left}. */
    record Line(String kind, String name, String text) {
        String json() {
            return Json.mapper().writeValueAsString(this);
        }
    }

    private static final int MAX_NAME = 40;
    private static final WebSocketOptions OPTIONS =
            WebSocketOptions.builder().maxMessageSize(8 * 1024).build();

    private Chat() {}

    static Handler create(Topics topics) throws IOException {
        var page = FileSource.classPath(Chat.class.getClassLoader(), "public");
        var rooms = Route.path("/rooms").string("room");
        return Router.builder()
                .get(rooms, (request, room) -> join(request, topics.topic(room)))
                .get(rooms.literal("/events"), (request, room) -> follow(request, topics.topic(room)))
                .fallback(StaticFiles.builder(page).build())
                .build()
                .with(SecurityHeaders.defaults());
    }

    private static Response join(Request request, Topic<String> room) {
        String name = request.query().get("name").orElse("").strip();
        if (name.isEmpty() || name.length() > MAX_NAME) {
            throw new HttpException(Status.BAD_REQUEST, "The query needs a name of 1 to " + MAX_NAME + " characters.");
        }
        return WebSocket.response(request, OPTIONS, socket -> {
            try (var member = room.subscribe()) {
                member.forwardTo(socket::send);
                room.publish(new Line("joined", name, "").json());
                socket.forEach(message -> {
                    if (message.isText()) {
                        member.publishToOthers(new Line("said", name, message.text()).json());
                    } else {
                        socket.close(CloseStatus.UNSUPPORTED_DATA.withReason("This chat takes only text."));
                    }
                });
            } finally {
                room.publish(new Line("left", name, "").json());
            }
        });
    }

    private static Response follow(Request request, Topic<String> room) {
        return EventStream.response(request, events -> {
            try (var onlooker = room.subscribe()) {
                onlooker.forEach(events::send);
            }
        });
    }
}
