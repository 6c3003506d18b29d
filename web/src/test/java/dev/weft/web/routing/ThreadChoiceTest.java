package dev.weft.web.routing;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.protocol.Status;
import dev.weft.server.Filter;
import dev.weft.server.Handler;
import dev.weft.server.Response;
import dev.weft.server.Server;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.Socket;
import java.time.LocalDate;
import java.util.Map;
import java.util.function.IntFunction;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The server learns by route which requests may share a thread. Only those ever run on a platform thread. */
class ThreadChoiceTest {
    private static final Filter OPAQUE = next -> request -> next.handle(request.withHeader("Seen", "yes"));

    private Server server;
    private Socket socket;
    private BufferedReader in;

    /** A 204 stands for a virtual thread, and a 304 for a platform thread. Neither has a body to read. */
    private static Response thread() {
        return Response.of(Thread.currentThread().isVirtual() ? Status.NO_CONTENT : Status.NOT_MODIFIED);
    }

    private static Router.Builder todos() {
        return Router.builder()
                .get(Route.path("/todos").string("id"), (_, _) -> thread())
                .delete(Route.path("/todos").string("id"), (_, _) -> thread())
                .get("/todos/export", _ -> thread())
                .get(Route.path("/slow").string("id"), (_, _) -> thread());
    }

    private void start(Handler handler) throws IOException {
        server = Server.builder().port(0).start(handler);
        socket = new Socket(server.address().getAddress(), server.port());
        in = new BufferedReader(new InputStreamReader(socket.getInputStream(), US_ASCII));
    }

    @AfterEach
    void stop() throws IOException {
        socket.close();
        server.close();
    }

    private boolean runsOnPlatformThread(String methodAndPath, String host) throws IOException {
        socket.getOutputStream().write((methodAndPath + " HTTP/1.1\r\nHost: " + host + "\r\n\r\n").getBytes(US_ASCII));
        String status = in.readLine();
        for (String line = status; !line.isEmpty(); ) {
            line = in.readLine();
        }
        assertThat(status).matches("HTTP/1.1 (204|304) .*");
        return status.contains("304");
    }

    /** Sends requests that never repeat a path until one runs inline. The test's timeout bounds this. */
    private void learn(IntFunction<String> requests) throws IOException {
        int id = 0;
        while (!runsOnPlatformThread(requests.apply(id), "a")) {
            id++;
        }
    }

    /** Each is sent just after a request that ran on the platform thread, which therefore leads the loop. */
    private void assertOffloaded(IntFunction<String> quick, String... requests) throws IOException {
        for (String request : requests) {
            learn(quick);
            assertThat(runsOnPlatformThread(request, "a")).as(request).isFalse();
        }
    }

    @Test
    void aQuickRouteRunsInlineWhateverItsIdsAndNoOtherRouteInheritsThat() throws IOException {
        start(todos().build().with(OPAQUE));

        assertOffloaded(id -> "GET /todos/" + id, "GET /slow/1", "GET /todos/export", "DELETE /todos/1");
    }

    @Test
    void routesAreToldApartInARouterThatIsMountedBehindAFilter() throws IOException {
        Router inner = todos().build();
        start(Router.builder()
                .mount("/api", request -> inner.handle(request))
                .build()
                .with(OPAQUE));

        assertOffloaded(id -> "GET /api/todos/" + id, "GET /api/slow/1", "GET /api/todos/export");
    }

    @Test
    void routesAreToldApartBehindAFilterThatTakesAPrefixOff() throws IOException {
        Router router = todos().build();
        start(request ->
                router.handle(request.withTarget(request.target().path().substring("/v1".length()))));

        assertOffloaded(id -> "GET /v1/todos/" + id, "GET /v1/slow/1", "GET /v1/todos/export");
    }

    @Test
    void aMountOrAFallbackIsLearntByPathBecauseItMayHideSlowPaths() throws IOException {
        start(Router.builder()
                .mount("/files", _ -> thread())
                .fallback(_ -> thread())
                .build());

        assertOffloaded(_ -> "GET /files/a", "GET /files/b");
        assertOffloaded(_ -> "GET /a", "GET /b");
    }

    @Test
    void aRouteThatGetsWhatAConverterRefusesDoesNotInheritFromTheConvertersRoute() throws IOException {
        var date = TextConverter.of(LocalDate.class, "a date", LocalDate::parse, LocalDate::toString);
        start(Router.builder()
                .get(Route.path("/x").value("day", date), (_, _) -> thread())
                .get(Route.path("/x").string("name"), (_, _) -> thread())
                .build());

        assertOffloaded(_ -> "GET /x/2030-01-01", "GET /x/report");
    }

    @Test
    void aSecondRouterIsLearntWhenAHandlerChoosesBetweenTwo() throws IOException {
        Map<String, Router> byHost = Map.of(
                "a",
                todos().build(),
                "b",
                Router.builder().get("/b", _ -> thread()).build());
        start(request -> byHost.get(request.header("Host").orElseThrow()).handle(request));
        runsOnPlatformThread("GET /b", "b");

        assertOffloaded(id -> "GET /todos/" + id, "GET /slow/1", "GET /todos/export");
    }

    @Test
    void aProgramThatBuildsARouterForEachRequestIsLearntByPath() throws IOException {
        start(request -> Router.builder()
                .get(Route.path("/").string("x"), (_, _) -> thread())
                .build()
                .handle(request));

        assertOffloaded(_ -> "GET /a", "GET /b");
    }
}
