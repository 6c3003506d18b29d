package dev.weft.examples.todo;

import dev.weft.examples.todo.Accounts.User;
import dev.weft.json.Json;
import dev.weft.json.JsonBody;
import dev.weft.protocol.HttpMethod;
import dev.weft.protocol.Status;
import dev.weft.server.Request;
import dev.weft.server.Response;
import dev.weft.web.events.Event;
import dev.weft.web.events.EventStream;
import dev.weft.web.routing.Resource;
import dev.weft.web.routing.Route;
import dev.weft.web.routing.Route0;
import dev.weft.web.routing.Route1;
import dev.weft.web.routing.Router;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Map;

/** The JSON API, which the page uses too. */
final class Api {
    private static final Route0 TODOS = Route.path("/todos");
    private static final Route1<Long> TODO = TODOS.longValue("id");
    private static final JsonBody<Edit> EDIT = Json.body(Edit.class);
    private static final JsonBody<Credentials> CREDENTIALS = Json.body(Credentials.class);

    private final Todos todos;
    private final Accounts accounts;
    private final Login login;
    private final Updates updates;

    Api(Todos todos, Accounts accounts, Login login, Updates updates) {
        this.todos = todos;
        this.accounts = accounts;
        this.login = login;
        this.updates = updates;
    }

    Router routes() {
        Router resource = Resource.builder(TODOS, TODO)
                .index(login.then((request, user) -> Json.response(todos.all(user))))
                .create(login.then(this::create))
                .show((request, id) -> Json.response(todos.find(request.get(login), id)))
                .update(this::update)
                .destroy(this::destroy)
                .build();
        return Router.builder()
                .mount("/", resource)
                .get("/events", login.then(this::follow))
                .post("/users", CREDENTIALS.then((request, given) -> session(accounts.signUp(given))))
                .post("/session", CREDENTIALS.then((request, given) -> session(accounts.signIn(given))))
                .delete("/session", login.then(this::signOut))
                .build();
    }

    private Response create(Request request, User user) throws Exception {
        Todo todo = todos.add(user, request.get(EDIT).applyTo(Todo.blank(0)));
        updates.announce(user);
        return Json.response(todo)
                .withStatus(Status.CREATED)
                .withHeader("Location", request.mountPath() + TODO.url(todo.id()));
    }

    /** PATCH keeps the fields that it leaves out, and PUT clears them. */
    private Response update(Request request, long id) throws Exception {
        User user = request.get(login);
        Edit edit = request.get(EDIT);
        boolean keeps = request.method().equals(HttpMethod.PATCH);
        Todo todo = todos.update(user, id, old -> edit.applyTo(keeps ? old : Todo.blank(id)));
        updates.announce(user);
        return Json.response(todo);
    }

    private Response destroy(Request request, long id) throws Exception {
        User user = request.get(login);
        todos.remove(user, id);
        updates.announce(user);
        return Response.of(Status.NO_CONTENT);
    }

    /** Sends the whole list now and after each change, so a client that reconnects has missed nothing. */
    private Response follow(Request request, User user) {
        return EventStream.response(request, events -> {
            events.retry(Duration.ofSeconds(1));
            try (var changes = updates.subscribe(user)) {
                while (accounts.isStillSignedIn(user)) {
                    events.send(Event.of(Json.mapper().writeValueAsString(todos.all(user)))
                            .withName("todos"));
                    changes.receive();
                }
            }
        });
    }

    private Response signOut(Request request, User user) throws SQLException {
        login.signOut(user);
        return Response.of(Status.NO_CONTENT);
    }

    private static Response session(String token) {
        return Json.response(Map.of("token", token)).withStatus(Status.CREATED);
    }
}
