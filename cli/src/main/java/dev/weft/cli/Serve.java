package dev.weft.cli;

import dev.weft.server.Server;
import dev.weft.web.files.StaticFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "serve", description = "Serves the files of a folder, and nothing outside it.")
final class Serve implements Callable<Integer> {
    private static final Duration GRACE = Duration.ofSeconds(2);

    @Parameters(arity = "0..1", paramLabel = "DIR", description = "The folder (default: the current one).")
    Path folder = Path.of(".");

    @Option(
            names = {"-a", "--addr"},
            paramLabel = "ADDR",
            description = "The address to listen on (default: ${DEFAULT-VALUE}).")
    String address = "127.0.0.1";

    @Option(
            names = {"-p", "--port"},
            paramLabel = "PORT",
            description = "The port, or 0 for a free one (default: ${DEFAULT-VALUE}).")
    int port = 8080;

    @Spec
    CommandSpec spec = CommandSpec.create();

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (port < 0 || port > 65_535) {
            throw new ParameterException(spec.commandLine(), "--port must be from 0 to 65535, not " + port);
        }
        if (!Files.isDirectory(folder)) {
            throw new IOException(folder + (Files.exists(folder) ? " is not a folder" : " does not exist"));
        }
        try (var server =
                Server.builder().host(address).port(port).stopTimeout(GRACE).start(StaticFiles.of(folder))) {
            Runtime.getRuntime().addShutdownHook(new Thread(server::close));
            spec.commandLine().getOut().println("Serving " + folder.toRealPath() + " at " + server.uri());
            server.await();
        }
        return 0;
    }
}
