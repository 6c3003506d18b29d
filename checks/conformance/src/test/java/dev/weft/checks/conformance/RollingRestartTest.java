package dev.weft.checks.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Two instances behind HAProxy, set up exactly as the manual says. */
@Tag("interop")
class RollingRestartTest {
    private static final int MOST_REQUESTS = 200_000;

    private final AtomicBoolean running = new AtomicBoolean(true);

    @ParameterizedTest
    @ValueSource(strings = {"", "proto h2 ws h1"})
    void restartingInstancesInTurnUnderLoadFailsNoRequest(String protocol, @TempDir Path folder) throws Exception {
        var apps = new AppProcess[] {new AppProcess(), new AppProcess()};
        int port;
        try (var probe = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = probe.getLocalPort();
        }
        Path config = Files.writeString(
                folder.resolve("haproxy.cfg"),
                documentedConfig()
                        .replace(":80\n", "127.0.0.1:" + port + "\n")
                        .replace(":8081 ", ":" + apps[0].port() + " " + protocol + " ")
                        .replace(":8082 ", ":" + apps[1].port() + " " + protocol + " ")
                        .replace("/health", "/plaintext"));
        apps[0].shell(
                "PATH=$PATH:/usr/sbin haproxy -D -p " + folder.resolve("pid") + " -f " + config + " > /dev/null 2>&1");
        var load = new ArrayList<Future<Integer>>();
        try (var threads = Executors.newCachedThreadPool()) {
            try {
                for (int i = 0; i < 8; i++) {
                    load.add(threads.submit(() -> ask(URI.create("http://127.0.0.1:" + port))));
                }
                openWebSocket(port);
                for (int turn = 0; turn < 4; turn++) {
                    AppProcess old = apps[turn % 2];
                    // Load for two seconds, which is also long enough for HAProxy to see that both are up.
                    old.shell("curl -sSf http://127.0.0.1:" + port + "/sleep/2000");
                    old.close();
                    apps[turn % 2] = new AppProcess("--port", "" + old.port());
                }
            } finally {
                running.set(false);
            }
        } finally {
            ProcessHandle.of(Long.parseLong(
                            Files.readString(folder.resolve("pid")).strip()))
                    .ifPresent(ProcessHandle::destroy);
            apps[0].close();
            apps[1].close();
        }

        for (Future<Integer> requests : load) {
            assertThat(requests.get()).isBetween(50, MOST_REQUESTS - 1);
        }
    }

    private static void openWebSocket(int port) {
        try (var client = HttpClient.newHttpClient()) {
            client.newWebSocketBuilder()
                    .buildAsync(URI.create("ws://127.0.0.1:" + port + "/ws"), new WebSocket.Listener() {})
                    .join()
                    .abort();
        }
    }

    private int ask(URI proxy) throws Exception {
        int count = 0;
        try (var client =
                HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build()) {
            for (; running.get() && count < MOST_REQUESTS; count++) {
                boolean sleeps = count % 4 == 0;
                var request = sleeps
                        ? HttpRequest.newBuilder(proxy.resolve("/sleep/30"))
                        : HttpRequest.newBuilder(proxy.resolve("/")).POST(BodyPublishers.ofString("n" + count));
                assertThat(client.send(request.build(), BodyHandlers.ofString()).body())
                        .isEqualTo(sleeps ? "slept" : "n" + count);
            }
        }
        return count;
    }

    private static String documentedConfig() throws IOException {
        String manual = Files.readString(Path.of(System.getProperty("weft.root"), "docs", "deployment.md"));
        return Pattern.compile("```haproxy\n(.*?)```", Pattern.DOTALL)
                .matcher(manual)
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
    }
}
