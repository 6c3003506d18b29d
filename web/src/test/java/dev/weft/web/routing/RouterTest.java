package dev.weft.web.routing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.weft.protocol.HttpMethod;
import dev.weft.protocol.Status;
import dev.weft.server.Filter;
import dev.weft.server.Handler;
import dev.weft.server.Request;
import dev.weft.server.Response;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RouterTest {
    private static final TextConverter<LocalDate> DATE =
            TextConverter.of(LocalDate.class, "a date", LocalDate::parse, LocalDate::toString);
    private static final Route0 X = Route.path("/x");
    private static final Handler WHERE = request -> Response.text(request.mountPath() + " " + request.segments());

    /** Returns the body of a 200, and otherwise the status with any Allow. */
    private static String ask(Handler handler, String method, String target) throws Exception {
        Response response = handler.handle(Request.of(HttpMethod.of(method), target));
        return response.status().equals(Status.OK)
                ? response.body().text()
                : response.status().code()
                        + response.headers()
                                .get("allow")
                                .map(allow -> " " + allow)
                                .orElse("");
    }

    private static Handler says(String text) {
        return request -> Response.text(text);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "/x/new | literal",
                "/x/%6Eew | literal",
                "/x/007 | int 7",
                "/x/-2147483648 | int -2147483648",
                "/x/2147483648 | long 2147483648",
                "/x/-9223372036854775808 | long -9223372036854775808",
                "/x/9223372036854775808 | string 9223372036854775808",
                "/x/+1 | string +1",
                "/x/- | string -",
                "/x/١ | string ١",
                "/x/123E4567-e89b-12d3-a456-426614174000 | uuid 123e4567-e89b-12d3-a456-426614174000",
                "/x/1-1-1-1-1 | string 1-1-1-1-1",
                "/x/2024-02-29 | date 2024-02-29",
                "/x/2023-02-29 | string 2023-02-29",
                "/x/a%2Fb%2525 | string a/b%25",
                "/x/new/edit | edit new",
                "/x/new/a%2Fb/ | rest [new, a/b, ]",
                "/x/ | rest []",
                "/x | rest []",
                "/X/new | 404"
            })
    void theMostSpecificRouteWinsInAnyOrderOfRegistration(String target, String answer) throws Exception {
        var routes = new ArrayList<Consumer<Router.Builder>>(List.of(
                b -> b.get("/x/new", says("literal")),
                b -> b.get(X.intValue("n"), (request, n) -> Response.text("int " + n)),
                b -> b.get(X.longValue("n"), (request, n) -> Response.text("long " + n)),
                b -> b.get(X.uuid("id"), (request, id) -> Response.text("uuid " + id)),
                b -> b.get(X.value("day", DATE), (request, day) -> Response.text("date " + day)),
                b -> b.get(X.string("s"), (request, s) -> Response.text("string " + s)),
                b -> b.get(X.string("s").literal("/edit"), (request, s) -> Response.text("edit " + s)),
                b -> b.get(X.rest("path"), (request, path) -> Response.text("rest " + path))));
        for (int seed = 0; seed < 5; seed++) {
            Collections.shuffle(routes, new Random(seed));
            var builder = Router.builder();
            routes.forEach(route -> route.accept(builder));

            assertThat(ask(builder.build(), "GET", target)).isEqualTo(answer);
        }
    }

    @Test
    void upToFourCapturesArriveTypedAndInOrder() throws Exception {
        var two = Route.path("/").string("s").intValue("i");
        var three = two.literal("/on").value("day", DATE);
        var four = three.rest("rest");
        var router = Router.builder()
                .get(two, (request, s, i) -> Response.text(s.repeat(i)))
                .get(three, (request, s, i, day) -> Response.text(s + day.plusDays(i)))
                .get(four, (request, s, i, day, rest) -> Response.text(s + i + day.getYear() + rest.getLast()))
                .build();
        var day = LocalDate.of(2030, 1, 1);

        assertThat(ask(router, "GET", two.url("é/", 2))).isEqualTo("é/é/");
        assertThat(ask(router, "GET", three.url("a", 1, day))).isEqualTo("a2030-01-02");
        assertThat(ask(router, "GET", four.url("a", 1, day, List.of("y", "?z"))))
                .isEqualTo("a12030?z");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "HEAD | /x/new | get",
                "POST | /x/new | post new",
                "PUT | /x/new | 405 GET, HEAD, OPTIONS, POST",
                "OPTIONS | /x/new | 204 GET, HEAD, OPTIONS, POST",
                "HEAD | /x/old | 405 OPTIONS, POST",
                "HEAD | /own | own head",
                "OPTIONS | /own | any",
                "PURGE | /own | any",
                "OPTIONS | * | 204 GET, HEAD, OPTIONS, POST, QUERY",
                "GET | /x/new/ | fallback",
                "GET | /d/2030-01-01 | 405 OPTIONS, QUERY",
                "GET | /d/soon | fallback"
            })
    void methodsAreMatchedAcrossAllRoutesThatFitThePath(String method, String target, String answer) throws Exception {
        var router = Router.builder()
                .get("/x/new", says("get"))
                .post(X.string("s"), (request, s) -> Response.text("post " + s))
                .any("/own", says("any"))
                .on(HttpMethod.HEAD, "/own", says("own head"))
                .on(HttpMethod.QUERY, Route.path("/d").value("day", DATE), (request, day) -> Response.text("query"))
                .fallback(says("fallback"))
                .build();

        assertThat(ask(router, method, target)).isEqualTo(answer);
    }

    @Test
    void aConflictFailsTheBuildAndNamesBothRoutes() {
        var builder = Router.builder()
                .get(X.longValue("id"), (request, id) -> Response.text(""))
                .get(X.longValue("number"), (request, id) -> Response.text(""));

        assertThatIllegalStateException()
                .isThrownBy(builder::build)
                .withMessage("the routes GET /x/{id:long} and GET /x/{number:long} can match the same request,"
                        + " and neither is more specific: change or remove one");
    }

    @Test
    void aConflictIsFoundAcrossAMount() {
        var inner = Router.builder().get("/b", WHERE).build();

        assertThatIllegalStateException()
                .isThrownBy(Router.builder().get("/a/b", WHERE).mount("/a", inner)::build)
                .withMessageContaining("GET /a/b and GET /a/b");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "GET | /api | /api []",
                "GET | /api/ | /api []",
                "GET | /api/7 | /api 7",
                "PUT | /api/7 | 405 GET, HEAD, OPTIONS",
                "PUT | /api/é/a/b | /api/%C3%A9 [a, b]",
                "GET | /api/none | outer",
                "GET | /apis | outer",
                "GET | /own/none | inner",
                "PUT | /own/a | 405 GET, HEAD, OPTIONS"
            })
    void aMountedHandlerSeesWhatIsBelowItsPrefix(String method, String target, String answer) throws Exception {
        var api = Router.builder()
                .get("/", WHERE)
                .get(Route.path("/").intValue("n"), (request, n) -> Response.text(request.mountPath() + " " + n))
                .mount("/é/", WHERE)
                .build();
        var own = Router.builder().get("/a", WHERE).fallback(says("inner")).build();
        var router = Router.builder()
                .mount("/api", api)
                .mount("/own", own)
                .fallback(says("outer"))
                .build();

        assertThat(ask(router, method, target)).isEqualTo(answer);
    }

    @Test
    void aLiteralRouteIsFoundInAnySpellingAndOnlyBelowItsMount() throws Exception {
        Router inner =
                Router.builder().get("/a/é%", _ -> Response.text("found")).build();
        Router outer = Router.builder()
                .mount("/a", inner.with(next -> request -> next.handle(request)))
                .build();
        for (String path : List.of("/a/%C3%A9%25", "/%61/%c3%a9%25", "/a/é%25?q")) {
            assertThat(inner.handle(Request.of(HttpMethod.GET, path)).status()).isEqualTo(Status.OK);
            assertThat(outer.handle(Request.of(HttpMethod.GET, path)).status()).isEqualTo(Status.NOT_FOUND);
            assertThat(outer.handle(Request.of(HttpMethod.GET, "/a" + path)).status())
                    .isEqualTo(Status.OK);
        }
    }

    @Test
    void aMountAnswersBeforeA405AndAFallbackAfterIt() throws Exception {
        var mounted =
                Router.builder().post("/send", WHERE).mount("/", says("page")).build();
        var fallen =
                Router.builder().post("/send", WHERE).fallback(says("page")).build();

        assertThat(ask(mounted, "GET", "/send")).isEqualTo("page");
        assertThat(ask(fallen, "GET", "/send")).isEqualTo("405 OPTIONS, POST");
        assertThat(ask(fallen, "GET", "/other")).isEqualTo("page");
    }

    @Test
    void aGroupsFilterIsAppliedOnceAndOnlyToItsRoutes() throws Exception {
        var applied = new ArrayList<Handler>();
        Filter marks = next -> {
            applied.add(next);
            return request -> next.handle(request.withHeader("Mark", "m"));
        };
        Route1.Handler<Integer> shows =
                (request, n) -> Response.text(n + request.header("Mark").orElse("-"));
        var router = Router.builder()
                .group(marks, routes -> routes.put(X.intValue("n"), shows).post(X.intValue("n"), shows))
                .delete(X.intValue("n"), shows)
                .build();

        assertThat(ask(router, "PUT", "/x/1") + ask(router, "PUT", "/x/2") + ask(router, "DELETE", "/x/3"))
                .isEqualTo("1m2m3-");
        assertThat(applied).hasSize(1);
    }

    @Test
    void routesAreListedWithTheirMounts() {
        var inner = Router.builder()
                .patch(X.uuid("id"), (request, id) -> Response.text(""))
                .build();
        var router = Router.builder()
                .get("/", WHERE)
                .mount("/api", inner)
                .mount("/files", WHERE)
                .build();

        assertThat(router.endpoints())
                .map(Endpoint::toString)
                .containsExactly("GET /", "PATCH /api/x/{id:uuid}", "* /files/{...}");
        assertThat(X.value("day", DATE).string("name").intValue("n")).hasToString("/x/{day:LocalDate}/{name}/{n:int}");
        assertThat(router.endpoints().get(1).parts().getLast().type()).contains(UUID.class);
    }

    @Test
    void onlyTheRouteThatFitsIsAskedAmongThousands() throws Exception {
        var asked = new ArrayList<String>();
        var counting = TextConverter.of(String.class, "counted", text -> asked.add(text) ? text : null, text -> text);
        var builder = Router.builder();
        for (int i = 0; i < 5000; i++) {
            String name = "r" + i;
            builder.get(X.value("v", counting).literal("/" + name), (request, v) -> Response.text(name));
        }

        assertThat(ask(builder.build(), "GET", "/x/a/r4999")).isEqualTo("r4999");
        assertThat(asked).containsExactly("a");
    }
}
