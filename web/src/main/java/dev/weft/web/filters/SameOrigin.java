package dev.weft.web.filters;

import dev.weft.protocol.Status;
import dev.weft.server.Filter;
import dev.weft.server.Handler;
import dev.weft.server.HttpException;
import dev.weft.server.Request;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Keeps pages of other origins from acting with a visitor's cookies (cross-site request forgery). It needs no token.
 * Immutable.
 *
 * <p>A request whose method is not safe gets a 403 if the browser says that another origin made it: in Sec-Fetch-Site, or
 * where that is not sent, by an Origin that differs from Host. A request with neither field is from no browser, and
 * passes. So does every GET, which therefore must change nothing.
 */
public final class SameOrigin implements Filter {
    private final Set<String> trusted;

    private SameOrigin(Set<String> trusted) {
        this.trusted = trusted;
    }

    /** Returns the filter that trusts no other origin: not even another port or a subdomain. */
    public static SameOrigin defaults() {
        return new SameOrigin(Set.of());
    }

    /**
     * Sets the other origins that are trusted, such as {@code https://app.example.com}.
     *
     * @throws IllegalArgumentException if one is not an origin
     */
    public SameOrigin withTrustedOrigins(String... origins) {
        return new SameOrigin(Stream.of(origins).map(Cors.Builder::asSent).collect(Collectors.toSet()));
    }

    @Override
    public Handler apply(Handler next) {
        return request -> {
            if (!request.method().isSafe() && !isTrusted(request)) {
                throw new HttpException(Status.FORBIDDEN, "The request came from a page of another origin.");
            }
            return next.handle(request);
        };
    }

    private boolean isTrusted(Request request) {
        Optional<String> origin = request.header("Origin");
        if (origin.filter(trusted::contains).isPresent()) {
            return true;
        }
        Optional<String> site = request.header("Sec-Fetch-Site");
        if (site.isPresent()) {
            // "none" is the user's own doing, as with a bookmark.
            return site.get().equals("same-origin") || site.get().equals("none");
        }
        // Browsers send no Sec-Fetch-Site over plain HTTP. In clear text the page may be HTTPS, behind a proxy.
        String host = request.header("Host").orElse("");
        return origin.map(sent -> sent.equalsIgnoreCase("https://" + host)
                        || (!request.isSecure() && sent.equalsIgnoreCase("http://" + host)))
                .orElse(true);
    }
}
