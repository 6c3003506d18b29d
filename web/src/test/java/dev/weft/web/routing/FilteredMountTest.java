package dev.weft.web.routing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.protocol.HttpMethod;
import dev.weft.protocol.Status;
import dev.weft.server.Filter;
import dev.weft.server.Handler;
import dev.weft.server.Request;
import dev.weft.server.Response;
import dev.weft.web.filters.AccessLog;
import dev.weft.web.filters.Cors;
import dev.weft.web.testing.Reply;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FilteredMountTest {
    private static final Filter STAMP = Filter.mapResponse((_, response) -> response.plusHeader("Stamp", "1"));
    private static final Router API = Router.builder()
            .get(Route.path("/todos").longValue("id"), (_, id) -> Response.text("todo " + id))
            .put("/shared", _ -> Response.text("inner"))
            .build();

    private static Router site(String prefix, Handler api) {
        return Router.builder()
                .post("/send", _ -> Response.text("sent"))
                .post("/shared", _ -> Response.text("outer"))
                .mount(prefix, api)
                .fallback(request -> Response.text("fallback " + request.segments()))
                .build();
    }

    private static Router under(String prefix, Handler handler) {
        return Router.builder().mount(prefix, handler).build();
    }

    private static String answer(Handler app, String method, String target) {
        Reply reply = Reply.of(app, Request.of(HttpMethod.of(method), target));
        return reply.status() + " " + reply.header("Allow") + " " + reply.text();
    }

    @ParameterizedTest
    @CsvSource({
        "GET, /todos/1",
        "POST, /todos/1",
        "GET, /send",
        "POST, /send",
        "OPTIONS, /shared",
        "PUT, /shared",
        "GET, /other"
    })
    void filtersOnARouterAtTheTopDoNotChangeRouting(String method, String path) {
        Handler filtered = API.with(AccessLog.to(_ -> {})).with(STAMP);
        String expected = answer(site("/", API), method, path);

        assertThat(answer(site("/", filtered), method, path)).isEqualTo(expected);
        assertThat(answer(site("/", under("/", filtered).with(STAMP)), method, path))
                .isEqualTo(expected);
        assertThat(answer(under("/v1", site("/", filtered)), method, "/v1" + path))
                .isEqualTo(expected);
    }

    @Test
    void theRoutesOfAFilteredRouterAreListed() {
        assertThat(under("/v1", site("/api", API.with(STAMP).with(STAMP)))
                        .endpoints()
                        .toString())
                .isEqualTo(under("/v1", site("/api", API)).endpoints().toString())
                .contains("GET /v1/api/todos/{id:long}");
    }

    @Test
    void theFiltersSeeThe404sAnd405sAndPreflightsBelowTheirPrefix() {
        Router app = site("/api", API.with(Cors.builder().anyOrigin().build()));
        Request preflight = Request.of(HttpMethod.OPTIONS, "/api/shared")
                .withHeader("Origin", "https://a.example")
                .withHeader("Access-Control-Request-Method", "PUT");
        List<Reply> replies =
                List.of(Reply.get(app, "/api/other"), Reply.get(app, "/api/shared"), Reply.of(app, preflight));

        assertThat(replies).extracting(reply -> reply.status().code()).containsExactly(404, 405, 204);
        assertThat(replies)
                .allMatch(reply -> reply.header("Access-Control-Allow-Origin").isPresent());
    }

    @Test
    void aFilterStillAnswersOrRewritesPathsThatItsRouterLacks() {
        Filter rewriting = next -> request -> request.segments().equals(List.of("latest"))
                ? next.handle(request.withTarget("/todos/9"))
                : Response.text(Status.UNAUTHORIZED);
        Router app = site("/", API.with(rewriting));

        assertThat(Reply.get(app, "/latest").text()).isEqualTo("todo 9");
        assertThat(Reply.get(app, "/other").status()).isEqualTo(Status.UNAUTHORIZED);
    }

    @Test
    void aMountInAGroupFiltersOnlyItsRoutes() {
        Router app = Router.builder()
                .group(STAMP, routes -> routes.mount("/api", API))
                .fallback(_ -> Response.text("fallback"))
                .build();

        assertThat(Reply.get(app, "/api/todos/1").header("Stamp")).isPresent();
        assertThat(Reply.get(app, "/api/other").text()).isEqualTo("fallback");
        assertThat(Reply.get(app, "/api/other").header("Stamp")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "/users/ann/todos/1, /users/{name}/todos/{id:long}",
        "/any/a/b/todos/1, /any/{path...}/todos/{id:long}",
        "/api/todos/1, /api/todos/{id:long}",
        "/tenant/todos/1, /{...}/todos/{id:long}"
    })
    void anObservedPatternHoldsNoTextOfTheClients(String path, String pattern) {
        Router app = Router.builder()
                .any(
                        Route.path("/users").string("name").rest("path"),
                        (request, _, _) -> API.handle(request.withMount(2)))
                .any(Route.path("/any").rest("path"), (request, _) -> API.handle(request.withMount(3)))
                .mount("/api", API.with(STAMP))
                .fallback(request -> API.handle(request.withMount(1)))
                .build();
        var seen = new ArrayList<String>();

        assertThat(Reply.get(request -> app.handle(Router.observe(request, seen::add)), path)
                        .text())
                .isEqualTo("todo 1");
        assertThat(seen).last().isEqualTo(pattern);
    }
}
