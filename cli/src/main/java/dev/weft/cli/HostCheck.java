package dev.weft.cli;

import dev.weft.protocol.Status;
import dev.weft.server.Filter;
import dev.weft.server.Handler;
import dev.weft.server.HttpException;
import dev.weft.server.Request;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * Guards a server that has no password against DNS rebinding.
 *
 * <p>A foreign site can point its own name at this server, and its pages then count as the same origin. So a browser
 * may make changes only through a local name or an allowed one. The price is that a real domain name must be allowed
 * first.
 */
record HostCheck(List<String> allowedHosts) implements Filter {
    /** Matches IP addresses, and the names that no public name server answers for. */
    private static final Pattern LOCAL = Pattern.compile("[\\d.]+|\\[.*]|[^.]+|.*\\.(localhost|local)");

    @Override
    public Handler apply(Handler next) {
        return request -> {
            // Browsers send Origin with every request that changes something. Other clients do not.
            if (!request.method().isSafe() && request.headers().contains("Origin")) {
                checkHost(request);
            }
            return next.handle(request);
        };
    }

    private void checkHost(Request request) {
        String host = request.header("Host")
                .orElse("localhost")
                .replaceFirst(":\\d*$", "")
                .toLowerCase(Locale.ROOT);
        if (!LOCAL.matcher(host).matches() && allowedHosts.stream().noneMatch(host::equalsIgnoreCase)) {
            throw new HttpException(
                    Status.FORBIDDEN,
                    "To make changes through the name " + host + ", start weft with --auth or --allow-host.");
        }
    }
}
