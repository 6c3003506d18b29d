package dev.weft.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;

/** A {@code weft} process that serves on a free port. */
final class Served implements AutoCloseable {
    final Process process;
    final BufferedReader out;
    final URI base;

    Served(Path workingFolder, Map<String, String> environment, String... args) throws IOException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        var command = new ArrayList<>(List.of(
                java, "-XX:TieredStopAtLevel=1", "-cp", System.getProperty("java.class.path"), Weft.class.getName()));
        command.addAll(List.of(args));
        command.addAll(List.of("-p", "0"));
        var builder =
                new ProcessBuilder(command).directory(workingFolder.toFile()).redirectErrorStream(true);
        builder.environment().remove("WEFT_AUTH");
        builder.environment().putAll(environment);
        process = builder.start();
        out = process.inputReader(UTF_8);
        String line = out.readLine();
        assertThat(line).startsWith("Serving ");
        base = URI.create(line.substring(line.lastIndexOf(" http") + 1));
    }

    /** Returns the whole response. The path is relative to the URL that was printed. */
    String send(String method, String path, String body, String... headers) throws IOException {
        URI url = base.resolve(path);
        String target = url.getRawPath() + (url.getRawQuery() == null ? "" : "?" + url.getRawQuery());
        try (Socket socket = connect()) {
            var head =
                    new ArrayList<>(List.of(method + " " + target + " HTTP/1.0", "Content-Length: " + body.length()));
            head.addAll(List.of(headers));
            socket.getOutputStream().write((String.join("\r\n", head) + "\r\n\r\n" + body).getBytes(UTF_8));
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }

    /** Posts a form with one file to a folder, as a browser or {@code curl -F} does. */
    String postFile(String folder, String name, String content, String... headers) throws IOException {
        var all = new ArrayList<>(List.of(headers));
        all.add("Content-Type: multipart/form-data; boundary=B");
        String part = "--B\r\nContent-Disposition: form-data; name=file; filename=\"" + name + "\"\r\n\r\n";
        return send("POST", folder, part + content + "\r\n--B--\r\n", all.toArray(String[]::new));
    }

    /** Returns the Authorization header for an account of the form USER:PASSWORD. */
    static String basic(String account) {
        return "Authorization: Basic " + Base64.getEncoder().encodeToString(account.getBytes(UTF_8));
    }

    String get(String path, String... headers) throws IOException {
        return send("GET", path, "", headers);
    }

    Socket connect() throws IOException {
        return new Socket(base.getHost(), base.getPort());
    }

    @Override
    public void close() {
        process.destroy();
        process.onExit().join();
    }
}
