package dev.weft.checks.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.bench.app.Routes;
import dev.weft.server.Server;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.Optional;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** The JDK's client with its defaults, which offer an upgrade to HTTP/2 with every first request. */
class JdkClientTest {
    @AutoClose
    private final Server server;

    @AutoClose
    private final HttpClient client = HttpClient.newHttpClient();

    JdkClientTest() throws IOException {
        server = Server.builder().port(0).start(Routes.create(Optional.empty()));
    }

    private HttpRequest.Builder to(String path) {
        return HttpRequest.newBuilder(server.uri().resolve(path));
    }

    private HttpResponse<String> send(HttpRequest.Builder request) throws Exception {
        return client.send(request.build(), BodyHandlers.ofString());
    }

    @Test
    void getAndHeadShareOneConnection() throws Exception {
        assertThat(send(to("/plaintext")).body()).isEqualTo("Hello, World!");
        assertThat(send(to("/plaintext").HEAD()).headers().firstValue("content-length"))
                .contains("13");
        assertThat(send(to("/bytes/100000")).body()).isEqualTo("a".repeat(100_000));
        assertThat(server.connectionCount()).isEqualTo(1);
    }

    @Test
    void aChunkedUploadIsHashed() throws Exception {
        var body = BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(new byte[] {'a', 'b', 'c'}));

        assertThat(send(to("/sink").POST(body)).body())
                .isEqualTo("3 ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
    }

    @Test
    void anExpectationIsMetOrRefused() throws Exception {
        var body = BodyPublishers.ofString("é");

        assertThat(send(to("/echo").expectContinue(true).POST(body)).body()).isEqualTo("é");
        assertThat(send(to("/ignore").expectContinue(true).POST(body)).statusCode())
                .isEqualTo(401);
    }
}
