package dev.weft.cli;

import dev.weft.server.Handler;
import dev.weft.server.Server;
import dev.weft.web.files.FileSource;
import dev.weft.web.filters.AccessLog;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.Inet4Address;
import java.net.NetworkInterface;
import java.net.URI;
import java.time.Duration;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code weft serve}: listens, and runs until the process is told to end. */
@Command(name = "serve", description = "Serves a folder or a zip, and nothing outside it.")
final class Serve implements Callable<Integer> {
    private static final Duration GRACE = Duration.ofSeconds(2);
    private static final Duration NEVER = Duration.ofDays(3650);

    @Option(
            names = {"-a", "--addr"},
            paramLabel = "ADDR",
            description = "The address to listen on; 0.0.0.0 for every network (default: ${DEFAULT-VALUE}).")
    String address = "127.0.0.1";

    @Option(
            names = {"-p", "--port"},
            paramLabel = "PORT",
            description = "The port, or 0 for a free one (default: ${DEFAULT-VALUE}).")
    int port = 8080;

    @Mixin
    Site site = new Site();

    @Mixin
    Access access = new Access();

    @Option(
            names = "--timeout",
            paramLabel = "SECONDS",
            description = "Drop a client that is silent this long; 0 for never.")
    @Nullable
    Double timeout;

    @Option(names = "-j", paramLabel = "CONNECTIONS", description = "Serve this many connections at once; more wait.")
    int connections = Integer.MAX_VALUE;

    @Option(
            names = {"-q", "--quiet"},
            description = "Log no requests.")
    boolean quiet;

    @Option(names = "--debug", description = "Also log requests' headers, and why connections fail.")
    boolean debug;

    @Spec
    CommandSpec spec = CommandSpec.create();

    @Override
    public Integer call() throws IOException, InterruptedException {
        PrintWriter out = spec.commandLine().getOut();
        try (FileSource source = site.open();
                Server server = server().start(handler(source, out))) {
            Runtime.getRuntime().addShutdownHook(new Thread(server::close));
            announce(server, out);
            server.await();
        } catch (IllegalArgumentException e) {
            throw new ParameterException(spec.commandLine(), e.getMessage(), e);
        }
        return 0;
    }

    private Server.Builder server() {
        if (port < 0 || port > 65_535) {
            throw new IllegalArgumentException("--port must be from 0 to 65535, not " + port);
        }
        if (connections < 1) {
            throw new IllegalArgumentException("-j must be 1 or more, not " + connections);
        }
        var server = Server.builder()
                .host(address)
                .port(port)
                .maxConnections(connections)
                .stopTimeout(GRACE);
        if (timeout != null) {
            if (timeout.isNaN() || timeout < 0) {
                throw new IllegalArgumentException("--timeout must be 0 or more seconds, not " + timeout);
            }
            Duration limit = timeout == 0 || timeout > NEVER.toSeconds()
                    ? NEVER
                    : Duration.ofMillis((long) Math.ceil(timeout * 1000));
            server.headTimeout(limit).stallTimeout(limit).idleTimeout(limit);
        }
        return server;
    }

    private Handler handler(FileSource source, PrintWriter out) throws IOException {
        Handler handler = site.handler(source, access.guard(address, System.getenv("WEFT_AUTH")));
        if (debug) {
            RequestLog.showServerDetails();
        }
        return quiet ? handler : handler.with(AccessLog.to(new RequestLog(out, debug)));
    }

    private void announce(Server server, PrintWriter out) throws IOException {
        URI uri = server.uri();
        out.println("Serving " + site.root().toRealPath() + " at " + uri.resolve(site.base()));
        if (server.address().getAddress().isAnyLocalAddress()) {
            NetworkInterface.networkInterfaces()
                    .flatMap(NetworkInterface::inetAddresses)
                    .filter(host -> host instanceof Inet4Address && !host.isLoopbackAddress())
                    .forEach(host -> out.println("  and at " + uri.getScheme() + "://" + host.getHostAddress() + ":"
                            + server.port() + site.base()));
        }
        if (site.isWritable()
                && !access.needsPassword()
                && !server.address().getAddress().isLoopbackAddress()) {
            spec.commandLine().getErr().println("weft: anyone on the network can change these files; see --auth");
        }
    }
}
