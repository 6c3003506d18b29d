package dev.weft.web.routing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.protocol.HttpMethod;
import dev.weft.server.Request;
import dev.weft.server.Response;
import dev.weft.web.testing.Reply;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;

/** The builder's overloads for Kotlin must leave every way of calling it from Java unambiguous, or this does not compile. */
class OverloadsTest {
    private static Route1<Long> route(String path) {
        return Route.path(path).longValue("id");
    }

    private static Response show(Request request) {
        return Response.text(request.method().name());
    }

    private static Response show(Request request, Object id) {
        return Response.text(request.method() + " " + id);
    }

    private static <T> Route1.Handler<T> generic() {
        return OverloadsTest::show;
    }

    private static <H> void add(Router.Builder builder, Route<H> route, H handler) {
        builder.get(route, handler);
    }

    @Test
    void everyWayOfPassingAHandlerFindsItsRoute() {
        Route1.Handler<Long> typed = (request, id) -> show(request, id);
        Route<Route1.Handler<Long>> general = route("/general");
        Route1<? extends Number> wildcard = route("/wildcard");
        Router.Builder builder = Router.builder()
                .get(Route.path("/none"), OverloadsTest::show)
                .get(route("/implicit"), (request, id) -> show(request, id))
                .get(route("/explicit"), (Request request, Long id) -> show(request, id))
                .get(route("/reference"), OverloadsTest::show)
                .get(route("/generic"), generic())
                .get(general, (request, id) -> show(request, id))
                .get(wildcard, (request, id) -> show(request, id))
                .<Route1.Handler<Long>>get(route("/witness"), (request, id) -> show(request, id))
                .on(HttpMethod.GET, route("/on"), typed)
                .any(route("/any"), typed);
        BiFunction<Route1<Long>, Route1.Handler<Long>, Router.Builder> bound = builder::get;
        add(bound.apply(route("/bound"), typed), route("/helper"), typed);
        Router router = builder.build();

        assertThat(Reply.get(router, "/none").text()).isEqualTo("GET");
        assertThat(router.endpoints().stream()
                        .skip(1)
                        .map(endpoint -> endpoint.parts().getFirst().name()))
                .hasSize(11)
                .allSatisfy(name ->
                        assertThat(Reply.get(router, "/" + name + "/7").text()).isEqualTo("GET 7"));
    }
}
