package dev.weft.metrics;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatException;

import dev.weft.protocol.HttpMethod;
import dev.weft.protocol.Status;
import dev.weft.server.Body;
import dev.weft.server.Filter;
import dev.weft.server.Handler;
import dev.weft.server.HttpException;
import dev.weft.server.Request;
import dev.weft.server.Response;
import dev.weft.server.Server;
import dev.weft.web.routing.Route;
import dev.weft.web.routing.Router;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.net.Socket;
import java.util.List;
import org.junit.jupiter.api.Test;

class MetricsTest {
    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final Handler todos = Router.builder()
            .get(Route.path("/todos").longValue("id"), (request, id) -> {
                if (id < 1) {
                    throw id == 0 ? new HttpException(Status.GONE, "It went.") : new IOException("disk");
                }
                return Response.text("todo");
            })
            .build()
            .with(Filter.mapResponse((request, response) -> response));
    private final Handler app = Router.builder()
            .mount("/api", todos)
            .get(
                    "/metrics",
                    request -> Response.of("text/plain; version=0.0.4; charset=utf-8", Body.of(registry.scrape())))
            .build()
            .with(RequestMetrics.of(registry));

    private List<String> timers() {
        return registry.get("http.server.requests").timers().stream()
                .map(timer -> timer.count() + " "
                        + timer.getId().getTags().stream()
                                .map(tag -> tag.getValue())
                                .toList())
                .toList();
    }

    @Test
    void requestsAreCountedByPatternAndNoClientCanAddATag() throws Exception {
        for (int i = 1; i <= 3; i++) {
            app.handle(Request.of(HttpMethod.GET, "/api/todos/" + i));
            app.handle(Request.of(HttpMethod.of("M" + i), "/nothing/" + i));
        }

        assertThat(timers())
                .containsExactlyInAnyOrder(
                        "3 [none, GET, SUCCESS, 200, /api/todos/{id:long}]",
                        "3 [none, UNKNOWN, CLIENT_ERROR, 404, NOT_FOUND]");
    }

    @Test
    void errorsAreCountedWithTheirStatusAndCause() {
        assertThatException().isThrownBy(() -> app.handle(Request.of(HttpMethod.GET, "/api/todos/0")));
        assertThatException().isThrownBy(() -> app.handle(Request.of(HttpMethod.GET, "/api/todos/-1")));

        assertThat(timers())
                .containsExactlyInAnyOrder(
                        "1 [none, GET, CLIENT_ERROR, 410, /api/todos/{id:long}]",
                        "1 [IOException, GET, SERVER_ERROR, 500, /api/todos/{id:long}]");
    }

    @Test
    void prometheusSeesConnectionsAndBytes() throws IOException {
        String request = "GET /metrics HTTP/1.0\r\n\r\n";
        byte[] response;
        var server = Server.builder()
                .port(0)
                .onReady(ready -> ServerMetrics.of(ready).bindTo(registry))
                .start(app);
        try (server;
                var client = new Socket(server.address().getAddress(), server.port())) {
            client.getOutputStream().write(request.getBytes(UTF_8));
            response = client.getInputStream().readAllBytes();
        }

        assertThat(new String(response, UTF_8))
                .contains(
                        "http_server_connections_active 1.0",
                        "http_server_io_bytes_total{direction=\"receive\"} " + request.length() + ".0");
        assertThat(server.bytesWritten()).isEqualTo(response.length);
        assertThat(registry.scrape()).contains("http_server_requests_seconds_count{", "uri=\"/metrics\"} 1");
    }

    @Test
    void anAnonymousExceptionHasANameToo() {
        var failure = new IOException() {
            private static final long serialVersionUID = 1;
        };
        Handler failing = RequestMetrics.of(registry).apply(_ -> {
            throw failure;
        });

        assertThatException().isThrownBy(() -> failing.handle(Request.of(HttpMethod.GET, "/")));

        assertThat(timers())
                .singleElement()
                .asString()
                .contains(failure.getClass().getName());
    }

    @Test
    void metersFollowARestartedServerAndCountersGoOn() throws IOException {
        String request = "GET /metrics HTTP/1.0\r\n\r\n";
        for (int start = 1; start <= 3; start++) {
            try (var server = Server.builder().port(0).start(app);
                    var client = new Socket(server.address().getAddress(), server.port())) {
                ServerMetrics.of(server).bindTo(registry);
                ServerMetrics.of(server).bindTo(registry);
                client.getOutputStream().write(request.getBytes(UTF_8));

                assertThat(new String(client.getInputStream().readAllBytes(), UTF_8))
                        .contains(
                                "http_server_connections_active 1.0",
                                "http_server_io_bytes_total{direction=\"receive\"} " + start * request.length() + ".0");
            }
        }
        assertThat(registry.scrape()).contains("http_server_connections_active 0.0");
    }
}
