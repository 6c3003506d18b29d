package dev.weft.cli;

import dev.weft.server.Filter;
import dev.weft.web.auth.Auth;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say who may read and change the files. */
final class AuthOptions {
    @Option(
            names = "--auth",
            paramLabel = "USER:PASSWORD",
            description =
                    "Ask for this password. Repeatable. WEFT_AUTH and --auth-file keep it out of the process list.")
    List<String> given = new ArrayList<>();

    @Option(names = "--auth-file", paramLabel = "FILE", description = "Read lines of USER:PASSWORD.")
    @Nullable
    Path file;

    @Option(names = "--public-read", description = "Ask for the password only to upload and delete.")
    boolean publicRead;

    @Option(
            names = "--allow-host",
            paramLabel = "NAME",
            description = "Let browsers make changes through this domain name, where no password is set. Repeatable.")
    List<String> hosts = new ArrayList<>();

    /** Reads the accounts. If neither {@code --auth} nor {@code --auth-file} is given, {@code WEFT_AUTH} is used. */
    Accounts accounts(@Nullable String environment) throws IOException {
        var accounts = new Accounts();
        given.forEach(account -> accounts.add(account, "--auth"));
        if (file != null) {
            for (TextFile.Line line : TextFile.lines(file)) {
                accounts.add(line.text().replaceFirst("\\h*:\\h*", ":"), line.location());
            }
            if (accounts.isEmpty()) {
                throw new IOException(file + " has no line of USER:PASSWORD");
            }
        }
        if (accounts.isEmpty() && environment != null) {
            accounts.add(environment, "WEFT_AUTH");
        }
        return accounts;
    }

    /**
     * Returns the filter that asks for a password or, if there are no accounts, the one that checks the Host header.
     */
    Filter filter(Accounts accounts, String listenHost) {
        if (accounts.isEmpty()) {
            if (publicRead) {
                throw new IllegalArgumentException("--public-read needs --auth, --auth-file or WEFT_AUTH");
            }
            return new HostCheck(
                    Stream.concat(hosts.stream(), Stream.of(listenHost)).toList());
        }
        Auth<String> login = Auth.basic("weft", accounts::verify);
        return next -> request -> {
            if (!publicRead || !request.method().isSafe()) {
                request.get(login);
            }
            return next.handle(request);
        };
    }
}
