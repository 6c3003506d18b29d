package dev.weft.web.websocket;

import static dev.weft.web.websocket.Client.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.server.Filter;
import dev.weft.server.Server;
import dev.weft.web.compression.Compression;
import dev.weft.web.filters.AccessLog;
import dev.weft.web.filters.Bodies;
import dev.weft.web.filters.ConcurrencyLimit;
import dev.weft.web.filters.Cors;
import dev.weft.web.filters.Errors;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class FilteredSocketTest {
    static Stream<Filter> filters() {
        return Stream.of(
                Bodies.maxSize(1),
                Bodies.wrapRequest(BufferedInputStream::new),
                Bodies.wrapResponse(BufferedOutputStream::new),
                AccessLog.to(_ -> {}),
                Compression.defaults(),
                ConcurrencyLimit.of(1),
                Cors.builder().anyOrigin().build(),
                Errors.problemDetails());
    }

    @ParameterizedTest
    @MethodSource("filters")
    void aSocketWorksBehindAnyFilter(Filter filter) throws IOException {
        var echo = filter.apply(request -> WebSocket.response(request, socket -> socket.forEach(socket::send)));
        try (var server = Server.builder().port(0).start(echo);
                var client = new Client(server.port())) {
            assertThat(client.head).startsWith("HTTP/1.1 101 ");
            client.send(text("hello"));
            assertThat(client.read()).isEqualTo(text("hello"));
        }
    }
}
