package dev.weft.checks.conformance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.json.Json;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** Needs Debian's python3-websockets, chromium and chromium-driver. */
@Tag("interop")
class SocketClientsTest {
    private static final Path SCRIPTS =
            Path.of(System.getProperty("weft.root"), "checks/conformance/src/test/resources/sockets");

    @Test
    void pythonsWebsocketsIsEchoed() throws Exception {
        try (var app = new AppProcess()) {
            assertThat(app.shell("/usr/bin/python3 '" + SCRIPTS.resolve("echo.py") + "' ${URL/http/ws}/ws")
                            .lines())
                    .containsExactly(
                            "[] 1000", "['permessage-deflate'] 1000", "['permessage-deflate'] 1000", "1009", "1009");
        }
    }

    @Test
    void chromiumIsEchoed(@TempDir Path profile) throws Exception {
        Process driver = new ProcessBuilder("chromedriver", "--port=0")
                .redirectErrorStream(true)
                .start();
        try (var app = new AppProcess("--dir", SCRIPTS.toString())) {
            String ready = driver.inputReader(UTF_8)
                    .lines()
                    .filter(line -> line.contains("successfully"))
                    .findFirst()
                    .orElseThrow();
            String sessions = "http://127.0.0.1:" + ready.replaceAll("\\D", "") + "/session";
            var browser = Map.of("goog:chromeOptions", Map.of("args", flags(profile)));
            JsonNode opened = call("POST", sessions, Map.of("capabilities", Map.of("alwaysMatch", browser)));
            String session = sessions + "/" + opened.get("sessionId").asString();
            try {
                call("POST", session + "/url", Map.of("url", app.url("/files/echo.html")));
                JsonNode outcome =
                        call("POST", session + "/execute/sync", Map.of("script", "return outcome", "args", List.of()));
                assertThat(outcome.asString()).isEqualTo("true,true,true,true permessage-deflate 4000 true");
            } finally {
                call("DELETE", session, Map.of());
            }
        } finally {
            driver.destroyForcibly().waitFor();
        }
    }

    private static List<String> flags(Path profile) {
        var flags = new ArrayList<>(List.of("--headless", "--disable-gpu", "--disable-quic", "--no-first-run"));
        flags.addAll(List.of("--disable-background-networking", "--disable-component-update", "--disable-sync"));
        flags.add("--user-data-dir=" + profile);
        if (System.getProperty("user.name").equals("root")) {
            flags.add("--no-sandbox");
        }
        return flags;
    }

    /** Makes a WebDriver call. */
    private static JsonNode call(String method, String url, Object body) throws IOException, InterruptedException {
        var request = HttpRequest.newBuilder(URI.create(url))
                .version(HttpClient.Version.HTTP_1_1)
                .method(method, BodyPublishers.ofString(Json.mapper().writeValueAsString(body)));
        try (var client =
                HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build()) {
            var response = client.send(request.build(), BodyHandlers.ofString());
            assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
            return Json.mapper().readTree(response.body()).get("value");
        }
    }
}
