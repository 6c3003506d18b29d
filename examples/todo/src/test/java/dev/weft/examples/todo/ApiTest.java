package dev.weft.examples.todo;

import static dev.weft.examples.todo.Service.json;
import static dev.weft.protocol.HttpMethod.DELETE;
import static dev.weft.protocol.HttpMethod.GET;
import static dev.weft.protocol.HttpMethod.PATCH;
import static dev.weft.protocol.HttpMethod.POST;
import static dev.weft.protocol.HttpMethod.PUT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.protocol.HttpMethod;
import dev.weft.protocol.Status;
import dev.weft.server.Server;
import dev.weft.web.testing.Reply;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse.BodyHandlers;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ApiTest extends ServiceFixture {
    @Test
    void aTodoIsCreatedReadChangedAndDeleted() {
        Reply created = service.call(ada, POST, "/todos", "{'name': ' Thé\\t\\n🍵\\u00a0', 'description': 'a\\r\\nb'}");
        assertThat(created.status()).isEqualTo(Status.CREATED);
        assertThat(created.header("Location")).hasValue("/api/todos/1");
        assertThat(json(service.get(ada, "/todos/1")))
                .isEqualTo(json(created))
                .isEqualTo(json("{'id': 1, 'name': 'Thé 🍵', 'description': 'a\\nb', 'done': false}"));

        assertThat(json(service.call(ada, PATCH, "/todos/1", "{'done': true}")))
                .isEqualTo(json("{'id': 1, 'name': 'Thé 🍵', 'description': 'a\\nb', 'done': true}"));
        service.call(ada, PUT, "/todos/1", "{'name': 'Tea'}");
        assertThat(json(service.get(ada, "/todos")))
                .isEqualTo(json("[{'id': 1, 'name': 'Tea', 'description': '', 'done': false}]"));

        assertThat(service.call(ada, DELETE, "/todos/1", "").status()).isEqualTo(Status.NO_CONTENT);
        assertThat(service.get(ada, "/todos/1").status()).isEqualTo(Status.NOT_FOUND);
        assertThat(service.call(ada, POST, "/todos", "{'name': 'Next'}").header("Location"))
                .hasValue("/api/todos/2");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {}                         | 422 | The name is required.
            {'name': '  '}             | 422 | The name is required.
            {'name': 'a\\u0000b'}      | 422 | The name must hold only printable characters.
            {'name': 'a\\ud800'}       | 422 | The name must hold only printable characters.
            {'name': 'a', 'done': []}  | 400 | must be true or false
            {'name': 'a'               | 400 | line 1, column 13
            """)
    void aBadTodoIsAProblemThatNamesTheCause(String body, int status, String detail) {
        Reply reply = service.call(ada, POST, "/todos", body);
        assertThat(reply.status().code()).isEqualTo(status);
        assertThat(reply.header("Content-Type")).hasValue("application/problem+json");
        assertThat(json(reply).get("detail").asString()).contains(detail);
        assertThat(service.get(ada, "/todos").text()).isEqualTo("[]");
    }

    @Test
    void textMayReachItsLimitAndAllThatPassItAreReported() {
        String body = "{'name': '%s', 'description': '%s'}";
        Reply longest = service.call(ada, POST, "/todos", body.formatted("🍵".repeat(200), "🍵a".repeat(1000)));
        assertThat(longest.status()).isEqualTo(Status.CREATED);
        Reply longer = service.call(ada, PATCH, "/todos/1", body.formatted("a".repeat(201), "a".repeat(2001)));
        assertThat(json(longer).get("errors").propertyNames()).containsExactly("name", "description");
        assertThat(json(service.get(ada, "/todos/1"))).isEqualTo(json(longest));
        assertThat(service.call(ada, POST, "/todos", " ".repeat(70_000)).status())
                .isEqualTo(Status.CONTENT_TOO_LARGE);
    }

    @Test
    void aFullListTakesNoMore() throws SQLException {
        service.database.update("""
                WITH RECURSIVE n(i) AS (VALUES (2) UNION ALL SELECT i + 1 FROM n WHERE i < ?)
                INSERT INTO todos SELECT i, 1, 'a', '', 0 FROM n""", Todos.MOST_PER_USER);
        assertThat(service.call(ada, POST, "/todos", "{'name': 'a'}").status()).isEqualTo(Status.CREATED);
        assertThat(service.call(ada, POST, "/todos", "{'name': 'a'}").text()).contains("409", "holds 1000 todos");
    }

    @Test
    void noOneElseSeesOrChangesATodo() {
        String original =
                service.call(ada, POST, "/todos", "{'name': 'Secret'}").text();
        String bob = service.signUp("bob");
        assertThat(service.get(bob, "/todos").text()).isEqualTo("[]");
        assertThat(Reply.firstEvents(service.app, Service.request(bob, GET, "/events", ""), 1)
                        .text())
                .contains("data: []");
        for (HttpMethod method : List.of(GET, PUT, PATCH, DELETE)) {
            assertThat(service.call(bob, method, "/todos/1", "{'name': 'a'}").status())
                    .isEqualTo(Status.NOT_FOUND);
            assertThat(service.call("guess", method, "/todos/1", "{}").status()).isEqualTo(Status.UNAUTHORIZED);
        }
        for (String path : List.of("/api/todos", "/api/events")) {
            assertThat(Reply.get(service.app, path).header("WWW-Authenticate")).hasValue("Bearer realm=\"todo\"");
        }
        assertThat(service.get(ada, "/todos/1").text()).isEqualTo(original);
    }

    @Test
    void eventsFollowEachChangeUntilTheSessionEnds() throws Exception {
        try (var server = Server.builder().port(0).start(service.app);
                var client = HttpClient.newHttpClient()) {
            var request = HttpRequest.newBuilder(server.uri().resolve("/api/events"))
                    .header("Authorization", "Bearer " + ada);
            var lists = client.send(request.build(), BodyHandlers.ofLines())
                    .body()
                    .filter(line -> line.startsWith("data: "))
                    .iterator();
            assertThat(lists.next()).isEqualTo("data: []");
            service.call(ada, POST, "/todos", "{'name': 'Tea'}");
            assertThat(lists.next()).contains("Tea", "false");
            service.call(ada, PATCH, "/todos/1", "{'done': true}");
            assertThat(lists.next()).contains("Tea", "true");
            service.call(ada, DELETE, "/todos/1", "");
            assertThat(lists.next()).isEqualTo("data: []");
            service.call(ada, DELETE, "/session", "");
            assertThat(lists.hasNext()).isFalse();
        }
    }
}
