package dev.weft.examples.todo;

import dev.weft.json.Json;
import dev.weft.protocol.HttpMethod;
import dev.weft.server.Handler;
import dev.weft.server.Request;
import dev.weft.web.testing.Reply;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import tools.jackson.databind.JsonNode;

/** The whole service with no socket, with cheap hashes, and with a clock that the test moves. */
final class Service implements AutoCloseable {
    final Database database;
    final Handler app;
    private volatile Instant now = Instant.parse("2030-01-01T00:00:00Z");

    Service(Path file) throws IOException, SQLException {
        database = Database.open(file);
        app = App.create(database, new Accounts(database, new Passwords(10), () -> now), true);
    }

    void pass(Duration time) {
        now = now.plus(time);
    }

    /** Returns a request to the API. The JSON may have single quotes for double ones. */
    static Request request(String token, HttpMethod method, String path, String json) {
        return Request.of(method, "/api" + path)
                .withHeader("Authorization", "Bearer " + token)
                .withHeader("Content-Type", "application/json")
                .withBody(json.replace('\'', '"'));
    }

    Reply call(String token, HttpMethod method, String path, String json) {
        return Reply.of(app, request(token, method, path, json));
    }

    Reply get(String token, String path) {
        return call(token, HttpMethod.GET, path, "");
    }

    Reply enter(String path, String name, String password) {
        return call("none", HttpMethod.POST, path, "{'name': '%s', 'password': '%s'}".formatted(name, password));
    }

    /** Returns the token of a new user, whose password is {@code long enough}. */
    String signUp(String name) {
        return json(enter("/users", name, "long enough")).required("token").asString();
    }

    static JsonNode json(Reply reply) {
        return Json.mapper().readTree(reply.text());
    }

    static JsonNode json(String text) {
        return Json.mapper().readTree(text.replace('\'', '"'));
    }

    @Override
    public void close() throws SQLException {
        database.close();
    }
}
