package dev.weft.examples.basics;

import dev.weft.server.Handler;
import dev.weft.server.Server;
import dev.weft.web.filters.AccessLog;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** Starts one example on 127.0.0.1, and serves until Ctrl-C. */
@Command(name = "scripts/example", scope = ScopeType.INHERIT, showDefaultValues = true)
public final class Main {
    @Option(names = "--port", scope = ScopeType.INHERIT, description = "The port, or 0 for a free one.")
    int port = 8080;

    @Option(names = "--help", scope = ScopeType.INHERIT, usageHelp = true, description = "Show this help.")
    boolean help;

    private Main() {}

    public static void main(String[] args) {
        var command = new CommandLine(new Main()).setExecutionExceptionHandler((failure, example, _) -> {
            System.err.println(example.getCommandName() + ": " + failure.getMessage());
            return 1;
        });
        System.exit(command.execute(args));
    }

    @Command(description = "Greets whoever /hello/NAME names.")
    void hello() throws Exception {
        serve(Hello.app());
    }

    @Command(description = "Sends each request's body back.")
    void echo() throws Exception {
        serve(Echo.app());
    }

    @Command(description = "Saves the files of a form.")
    void upload(
            @Option(names = "--dir", paramLabel = "<folder>", defaultValue = "uploads", description = "Where files go.")
                    Path folder)
            throws Exception {
        serve(Uploads.app(folder));
    }

    @Command(description = "Writes as many squares as /?rows=N asks for.")
    void writer() throws Exception {
        serve(Squares.app());
    }

    @Command(description = "Sends the time as events.")
    void clock() throws Exception {
        serve(Clock.app(InstantSource.system(), Duration.ofSeconds(1)));
    }

    @Command(description = "Echoes from a selector loop of its own.")
    void selector() throws IOException {
        try (var listener =
                ServerSocketChannel.open().bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), port))) {
            System.out.println(
                    "Listening at http://127.0.0.1:" + listener.socket().getLocalPort() + "/");
            SelectorLoop.run(listener, CallbackEcho::handle);
        }
    }

    private void serve(Handler app) throws IOException, InterruptedException {
        Handler logged = app.with(AccessLog.to(System.out::println));
        try (var server = Server.builder().port(port).start(logged)) {
            Runtime.getRuntime().addShutdownHook(new Thread(server::close));
            System.out.println("Listening at " + server.uri());
            server.await();
        }
    }
}
