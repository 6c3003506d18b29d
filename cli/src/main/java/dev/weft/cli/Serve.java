package dev.weft.cli;

import dev.weft.server.Handler;
import dev.weft.server.Server;
import dev.weft.web.files.FileSource;
import dev.weft.web.filters.AccessLog;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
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

    @Mixin
    Places places = new Places();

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

    @Option(
            names = {"-j", "--max-connections"},
            paramLabel = "CONNECTIONS",
            description = "Serve this many connections at once; more wait.")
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

    private Server.Builder server() throws IOException {
        if (connections < 1) {
            throw new IllegalArgumentException("-j (--max-connections) must be 1 or more, not " + connections);
        }
        var server = Server.builder().maxConnections(connections).stopTimeout(GRACE);
        places.addTo(server);
        site.exposure().refuseToServe(places.keyFile(), "the private key");
        site.exposure().refuseToServe(access.file, "the password file");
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
        Handler handler = site.handler(source, access.guard(places.host(), System.getenv("WEFT_AUTH")));
        if (debug) {
            ServerLog.showDetails();
        }
        return quiet ? handler : handler.with(AccessLog.to(new RequestLog(out, debug)));
    }

    private void announce(Server server, PrintWriter out) throws IOException {
        String lead = "Serving " + site.root().toRealPath() + " at ";
        for (SocketAddress address : server.addresses()) {
            for (String way : places.describe(address, site.base())) {
                out.println(lead + way);
                lead = "  and at ";
            }
        }
        boolean onNetwork = server.addresses().stream()
                .anyMatch(address -> address instanceof InetSocketAddress tcp
                        && !tcp.getAddress().isLoopbackAddress());
        if (onNetwork && site.isWritable() && !access.needsPassword()) {
            spec.commandLine().getErr().println("weft: anyone on the network can change these files; see --auth");
        }
    }
}
