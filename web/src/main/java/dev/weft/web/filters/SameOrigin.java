package dev.weft.web.filters;

import dev.weft.protocol.Status;
import dev.weft.server.Filter;
import dev.weft.server.Handler;
import dev.weft.server.HttpException;
import dev.weft.server.Request;
import dev.weft.web.internal.Origins;
import java.util.Set;

/**
 * Keeps pages of other origins from acting with a visitor's cookies (cross-site request forgery). It needs no token.
 * Immutable.
 *
 * <p>A request whose method is not safe gets a 403 if the browser says that another origin made it: in Sec-Fetch-Site, or
 * where that is not sent, by an Origin that differs from Host. A request with neither header is from no browser, and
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
        return new SameOrigin(Origins.parse(origins, "name each one in full"));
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
        return !Origins.isFromAnother(request)
                || trusted.contains(request.header("Origin").orElse(""));
    }
}
