package dev.weft.server;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.function.Consumer;

/** Takes a server's settings from variables. {@link Server.Builder#environment} lists them. */
final class Environment {
    private final Map<String, String> variables;

    private Environment(Map<String, String> variables) {
        this.variables = variables;
    }

    static void apply(Map<String, String> variables, Server.Builder builder) {
        var environment = new Environment(variables);
        environment.read("WEFT_HOST", builder::host);
        String port = environment.get("WEFT_PORT").isEmpty() ? "PORT" : "WEFT_PORT";
        environment.read(port, text -> builder.port(Integer.parseInt(text)));
        environment.read("WEFT_MAX_CONNECTIONS", text -> builder.maxConnections(Integer.parseInt(text)));
        environment.read("WEFT_MAX_BODY_SIZE", text -> builder.maxBodySize(Long.parseLong(text)));
        environment.read("WEFT_IDLE_TIMEOUT", text -> builder.idleTimeout(Duration.ofSeconds(Long.parseLong(text))));
        environment.read("WEFT_STOP_TIMEOUT", text -> builder.stopTimeout(Duration.ofSeconds(Long.parseLong(text))));
        String key = environment.get("WEFT_TLS_KEY");
        if (key.isEmpty() != environment.get("WEFT_TLS_CERT").isEmpty()) {
            throw new IllegalArgumentException("WEFT_TLS_CERT and WEFT_TLS_KEY go together: set both");
        }
        environment.read("WEFT_TLS_CERT", text -> builder.tls(Tls.fromPem(Path.of(text), Path.of(key))));
    }

    /** A file of variables that was saved on Windows leaves a CR on each value. */
    private String get(String name) {
        return variables.getOrDefault(name, "").strip();
    }

    private void read(String name, Consumer<String> setting) {
        String value = get(name);
        try {
            if (!value.isEmpty()) {
                setting.accept(value);
            }
        } catch (IllegalArgumentException e) {
            String cause = e instanceof NumberFormatException ? "it must be a whole number" : e.getMessage();
            throw new IllegalArgumentException(name + " is '" + value + "', but " + cause, e);
        }
    }
}
