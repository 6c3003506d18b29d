package dev.weft.examples.todo;

import dev.weft.server.Handler;
import dev.weft.server.Server;
import dev.weft.web.filters.AccessLog;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.InstantSource;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Reads the options, and serves until Ctrl-C. */
@Command(name = "scripts/example todo", description = "Serves todo lists.", showDefaultValues = true)
public final class Main implements Callable<Integer> {
    @Option(names = "--db", description = "The SQLite file, which is made if it is missing.")
    Path file = Path.of("todo.db");

    @Option(names = "--host", description = "The address to listen on.")
    String host = "127.0.0.1";

    @Option(names = "--port", description = "The port, or 0 for a free one.")
    int port = 8080;

    @Option(names = "--secure-cookie", description = "Have browsers send the session only over HTTPS.")
    boolean secureCookie;

    @Option(names = "--help", usageHelp = true, description = "Show this help.")
    boolean help;

    private Main() {}

    public static void main(String[] args) {
        System.exit(new CommandLine(new Main()).execute(args));
    }

    @Override
    public Integer call() throws InterruptedException {
        try (var database = Database.open(file)) {
            var accounts = new Accounts(database, new Passwords(Passwords.ROUNDS), InstantSource.system());
            Handler app = App.create(database, accounts, secureCookie).with(AccessLog.to(System.out::println));
            Server server = Server.builder().host(host).port(port).start(app);
            Runtime.getRuntime().addShutdownHook(new Thread(server::close));
            System.out.println("Listening at " + server.uri());
            server.await();
            return 0;
        } catch (IOException | SQLException | IllegalArgumentException e) {
            System.err.println("todo: " + e.getMessage());
            return 1;
        }
    }
}
