package dev.weft.bench.load;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The way to start one server. A JVM gets no flag but those that its library asks for. */
@FunctionalInterface
interface Program {
    Words command(Workspace workspace, int port, Cores cores) throws IOException;

    /** Returns the server of a name that {@link Scenarios#SERVERS} has. */
    static Program named(String name) {
        String[] netty = {"--enable-native-access=ALL-UNNAMED", "--sun-misc-unsafe-memory-access=allow"};
        return switch (name) {
            case "Weft" -> Program::referenceApp;
            case "Netty" -> java("NettyPeer", "netty|jackson", netty);
            case "Vert.x" -> java("VertxPeer", "vertx|netty|jackson", netty);
            case "Helidon" -> java("HelidonPeer", "helidon|jackson");
            case "Jetty" -> java("JettyPeer", "jetty|slf4j|jackson");
            case "Undertow" -> java("UndertowPeer", "undertow|xnio|jboss|wildfly|smallrye|jackson");
            case "JDK" -> java("JdkPeer", "jackson");
            case "nginx" -> Program::nginx;
            case "Floor" -> java("Floor", "");
            default -> throw new IllegalArgumentException("there is no server called " + name);
        };
    }

    /** Returns a main class of bench/peers, on the libraries that {@link Workspace#classPath} picks. */
    static Program java(String main, String libraries, String... flags) {
        return (workspace, port, _) -> Words.jdk("java")
                .and((Object[]) flags)
                .and("-cp", workspace.classPath(libraries), "dev.weft.bench.peers." + main, "--port", port);
    }

    default Program with(Object... arguments) {
        return (workspace, port, cores) -> command(workspace, port, cores).and(arguments);
    }

    /** Runs another build of the reference app in the place of this checkout's. */
    default Program withReferenceApp(Path jar) {
        return (workspace, port, cores) -> {
            Words words = command(workspace, port, cores);
            if (!words.replace(workspace.file("reference-app.jar"), jar)) {
                throw new IOException("this scenario does not run the reference app");
            }
            return words;
        };
    }

    default Program withTls() {
        return (workspace, port, cores) -> command(workspace, port, cores)
                .and("--tls-cert", workspace.file("cert.pem"), "--tls-key", workspace.file("key.pem"));
    }

    private static Words referenceApp(Workspace workspace, int port, Cores cores) {
        return Words.jdk("java")
                .and("-jar", workspace.file("reference-app.jar"), "--port", port, "--dir", workspace.file("files"));
    }

    private static Words nginx(Workspace workspace, int port, Cores cores) throws IOException {
        String settings = Workspace.resource("nginx.conf")
                .replace("@PORT@", Integer.toString(port))
                .replace("@WORKERS@", Integer.toString(cores.serverCount));
        return Words.of("nginx -p")
                .and(workspace.folder(), "-c", Files.writeString(workspace.file("nginx-" + port + ".conf"), settings));
    }
}
