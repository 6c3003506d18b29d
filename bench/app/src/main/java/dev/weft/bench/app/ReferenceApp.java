package dev.weft.bench.app;

import dev.weft.server.Server;
import dev.weft.server.Tls;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Starts the reference app on 127.0.0.1, and stops it gracefully on SIGTERM. */
public final class ReferenceApp {
    private static final String USAGE = "usage: reference-app --port N [--dir FOLDER] [--tls-cert PEM --tls-key PEM]";
    private static final Set<String> OPTIONS = Set.of("--port", "--dir", "--tls-cert", "--tls-key");

    private ReferenceApp() {}

    public static void main(String[] args) {
        try {
            Map<String, String> options = parse(args);
            var folder = Optional.ofNullable(options.get("--dir")).map(Path::of);
            var builder = Server.builder().port(Integer.parseInt(options.getOrDefault("--port", "8080")));
            String certificate = options.get("--tls-cert");
            if (certificate != null) {
                builder.tls(Tls.fromPem(Path.of(certificate), Path.of(options.getOrDefault("--tls-key", certificate))));
            }
            Server server = builder.start(Routes.create(folder));
            Runtime.getRuntime().addShutdownHook(new Thread(server::close));
            System.out.println("Listening at " + server.uri());
        } catch (IOException | IllegalArgumentException e) {
            System.err.println("reference-app: " + e + "\n" + USAGE);
            System.exit(2);
        }
    }

    private static Map<String, String> parse(String[] args) {
        var options = new HashMap<String, String>();
        for (int i = 0; i < args.length; i += 2) {
            if (!OPTIONS.contains(args[i]) || i + 1 == args.length) {
                throw new IllegalArgumentException(args[i] + " is not an option with a value");
            }
            options.put(args[i], args[i + 1]);
        }
        return options;
    }
}
