package dev.weft.cli;

import dev.weft.server.Handler;
import dev.weft.server.Server;
import dev.weft.web.files.StaticFiles;
import dev.weft.web.filters.AccessLog;
import dev.weft.web.headers.CacheControl;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.BindException;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** Runs {@code weft serve}, which builds a server from its options and serves until the process is told to end. */
@Command(name = "serve", description = "Serves a folder, a zip or one file, and nothing outside it.")
final class ServeCommand implements Callable<Integer> {
    private static final Duration STOP_TIMEOUT = Duration.ofSeconds(2);

    @Mixin
    ListenOptions listen = new ListenOptions();

    @Mixin
    SiteOptions site = new SiteOptions();

    @Mixin
    WriteOptions writes = new WriteOptions();

    @Mixin
    ResponseOptions responses = new ResponseOptions();

    @Mixin
    AuthOptions auth = new AuthOptions();

    @Mixin
    ConnectionOptions connections = new ConnectionOptions();

    @Option(
            names = {"-q", "--quiet"},
            description = "Log no requests.")
    boolean quiet;

    @Option(names = "--debug", description = "Also log requests' headers, stack traces, and why connections fail.")
    boolean debug;

    @Spec
    CommandSpec spec = CommandSpec.create();

    @Override
    public Integer call() throws IOException, InterruptedException {
        try (SiteRoot root = site.open()) {
            serve(root);
            return 0;
        } catch (BindException e) {
            throw listen.withHint(e);
        } catch (IllegalArgumentException e) {
            throw new ParameterException(spec.commandLine(), e.getMessage(), e);
        }
    }

    private void serve(SiteRoot root) throws IOException, InterruptedException {
        if (root.kind() == SiteRoot.Kind.SINGLE_FILE) {
            SingleFileRules.refuseFolderOptions(spec, root.path());
        }
        Server.Builder builder = Server.builder().stopTimeout(STOP_TIMEOUT);
        connections.applyTo(builder);
        listen.applyTo(builder);
        site.secretFileGuard().checkNotServed(listen.keyFile(), "the private key");
        site.secretFileGuard().checkNotServed(auth.file, "the password file");
        Accounts accounts = auth.accounts(System.getenv("WEFT_AUTH"));
        LibraryLog.enable(debug);
        try (Server server = builder.start(handler(root, accounts))) {
            Runtime.getRuntime().addShutdownHook(new Thread(server::close));
            printUrls(server, root);
            for (String warning : warnings(server.addresses(), root, accounts)) {
                spec.commandLine().getErr().println("weft: " + warning);
            }
            server.await();
        }
    }

    private Handler handler(SiteRoot root, Accounts accounts) throws IOException {
        StaticFiles.Builder files = StaticFiles.builder(root.source());
        writes.applyTo(files, root);
        site.applyTo(files, root);
        responses.applyTo(files);
        var log = new RequestLog(spec.commandLine().getOut(), debug);
        if (!quiet) {
            files.onStored(log::noteStored);
        }
        Handler handler = files.build().with(WriteOptions.optionNames());
        if (root.kind() == SiteRoot.Kind.SINGLE_FILE) {
            handler = handler.with(SingleFileRules.redirectFromRoot(entryUrlPath(root)));
        }
        // Without a Cache-Control header, a browser reuses a file for a tenth of its age and misses changes.
        handler = handler.with(CacheControl.noCache()).with(site.prefix());
        // The password is checked inside CORS, because a preflight request carries none.
        handler = responses.wrap(handler.with(auth.filter(accounts, listen.host())));
        return quiet ? handler : handler.with(AccessLog.to(log));
    }

    private String entryUrlPath(SiteRoot root) {
        return site.prefix().urlPath() + root.entryPath();
    }

    private void printUrls(Server server, SiteRoot root) throws IOException {
        PrintWriter out = spec.commandLine().getOut();
        String lead = "Serving " + root.path().toRealPath() + " at ";
        for (SocketAddress address : server.addresses()) {
            for (String url : listen.urls(address, entryUrlPath(root))) {
                out.println(lead + url);
                lead = "  and at ";
            }
        }
    }

    List<String> warnings(List<SocketAddress> addresses, SiteRoot root, Accounts accounts) {
        var warnings = new ArrayList<>(accounts.warnings());
        boolean onNetwork = addresses.stream()
                .anyMatch(address -> address instanceof InetSocketAddress tcp
                        && !tcp.getAddress().isLoopbackAddress());
        if (onNetwork && writes.allowsChanges() && accounts.isEmpty()) {
            warnings.add("anyone on the network can change these files; see --auth");
        }
        if (root.kind() == SiteRoot.Kind.ZIP && !ZipFiles.hasZipName(root.path())) {
            warnings.add(root.path() + " is a zip, so its content is served; to share the file itself, add --as-file");
        }
        return warnings;
    }
}
