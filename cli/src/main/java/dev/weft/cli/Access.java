package dev.weft.cli;

import dev.weft.protocol.Status;
import dev.weft.server.Filter;
import dev.weft.server.HttpException;
import dev.weft.server.Request;
import dev.weft.web.auth.Auth;
import java.io.IOException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say who may read and change, and the filter that enforces them. No message shows a password. */
final class Access {
    private static final Pattern HASH = Pattern.compile("(\\$(apr1|2[aby]|[156y])\\$|\\{SHA}).{20,}");

    /** Hosts that no stranger's name server can point at this machine. */
    private static final Pattern LOCAL = Pattern.compile("[\\d.]+|\\[.*]|[^.]+|.*\\.(localhost|local)");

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

    private final List<String> accounts = new ArrayList<>();

    /** The environment's account counts only if no option gives one. */
    Filter guard(String address, @Nullable String environment) throws IOException {
        given.forEach(account -> add(account, "--auth"));
        if (file != null) {
            TextFile.lines(file).forEach(line -> add(line.text().replaceFirst("\\h*:\\h*", ":"), line.place()));
            if (accounts.isEmpty()) {
                throw new IOException(file + " has no line of USER:PASSWORD");
            }
        }
        if (accounts.isEmpty() && environment != null) {
            add(environment, "WEFT_AUTH");
        }
        if (accounts.isEmpty()) {
            if (publicRead) {
                throw new IllegalArgumentException("--public-read needs --auth, --auth-file or WEFT_AUTH");
            }
            hosts.add(address);
            return next -> request -> next.handle(checkHost(request));
        }
        Auth<String> login = Auth.basic("weft", this::verify);
        return next -> request -> {
            if (!publicRead || !request.method().isSafe()) {
                request.get(login);
            }
            return next.handle(request);
        };
    }

    boolean needsPassword() {
        return !accounts.isEmpty();
    }

    private void add(String account, String place) {
        int colon = account.indexOf(':');
        if (colon < 1 || colon == account.length() - 1) {
            throw new IllegalArgumentException(place + " must be USER:PASSWORD, with neither left empty");
        }
        if (HASH.matcher(account.substring(colon + 1)).matches()) {
            throw new IllegalArgumentException(place + " holds a hash, as htpasswd writes: give the password itself");
        }
        accounts.add(Normalizer.normalize(account, Normalizer.Form.NFC));
    }

    private Optional<String> verify(String user, String password) {
        String offered = Normalizer.normalize(user + ":" + password, Normalizer.Form.NFC);
        boolean known = false;
        for (String account : accounts) {
            known |= Auth.secretsMatch(offered, account);
        }
        return known ? Optional.of(user) : Optional.empty();
    }

    /** A foreign site can point its own name at this server (DNS rebinding), and so pass for the same origin. */
    private Request checkHost(Request request) {
        if (request.method().isSafe() || !request.headers().contains("Origin")) {
            return request;
        }
        String host = request.header("Host")
                .orElse("localhost")
                .replaceFirst(":\\d*$", "")
                .toLowerCase(Locale.ROOT);
        if (!LOCAL.matcher(host).matches() && hosts.stream().noneMatch(host::equalsIgnoreCase)) {
            throw new HttpException(
                    Status.FORBIDDEN,
                    "To make changes through the name " + host + ", start weft with --auth or --allow-host.");
        }
        return request;
    }
}
