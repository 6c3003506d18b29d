package dev.weft.checks.conformance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.bench.app.ReferenceApp;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The reference app in a JVM of its own, with a capped heap, for outside programs to talk to. */
final class AppProcess implements AutoCloseable {
    private final Process process;
    private final URI uri;

    AppProcess(String... options) throws IOException {
        this(List.of(), 64, options);
    }

    /** Runs the JVM behind a prefix such as {@code prlimit}, which must exec it. A later --port replaces the first. */
    AppProcess(List<String> prefix, int heapMegabytes, String... options) throws IOException {
        var command = new ArrayList<>(prefix);
        command.addAll(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx" + heapMegabytes + "m",
                "-XX:+ExitOnOutOfMemoryError",
                "-cp",
                System.getProperty("java.class.path"),
                ReferenceApp.class.getName(),
                "--port",
                "0"));
        command.addAll(List.of(options));
        process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String line = process.inputReader(UTF_8).readLine();
        assertThat(line).startsWith("Listening at ");
        uri = URI.create(line.substring("Listening at ".length()));
    }

    int port() {
        return uri.getPort();
    }

    InetSocketAddress address() {
        return new InetSocketAddress(uri.getHost(), port());
    }

    long descriptors() throws IOException {
        try (var open = Files.list(Path.of("/proc/" + process.pid() + "/fd"))) {
            return open.count();
        }
    }

    String url(String path) {
        return uri.resolve(path).toString();
    }

    /** Runs a shell command that must succeed, with the app's base URL in {@code $URL}, and returns what it prints. */
    String shell(String command) throws IOException, InterruptedException {
        var builder = new ProcessBuilder("bash", "-euo", "pipefail", "-c", command).redirectErrorStream(true);
        builder.environment().put("URL", url("/").replaceAll("/$", ""));
        builder.environment().put("no_proxy", "*");
        Process shell = builder.start();
        String output = new String(shell.getInputStream().readAllBytes(), UTF_8);
        assertThat(shell.waitFor()).as(command + "\n" + output).isZero();
        return output;
    }

    @Override
    public void close() {
        process.destroy();
        process.onExit().join();
    }
}
