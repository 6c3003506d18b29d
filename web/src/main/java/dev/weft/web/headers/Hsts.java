package dev.weft.web.headers;

import dev.weft.protocol.Headers;
import dev.weft.server.Filter;
import dev.weft.server.Handler;
import dev.weft.server.Response;
import java.time.Duration;

/**
 * Strict-Transport-Security (RFC 6797): has browsers reach this host by HTTPS alone. Immutable.
 *
 * <p>As a filter, it sets the header on each response that lacks it. Browsers heed it only over HTTPS, so it also works
 * behind a proxy that ends TLS.
 */
public final class Hsts implements Filter {
    static final String NAME = "Strict-Transport-Security";

    private final Duration maxAge;
    private final boolean subdomains;
    private final boolean preload;

    private Hsts(Duration maxAge, boolean subdomains, boolean preload) {
        this.maxAge = maxAge;
        this.subdomains = subdomains;
        this.preload = preload;
    }

    /** Has browsers remember the rule for that long. Zero has them forget it. */
    public static Hsts of(Duration maxAge) {
        if (maxAge.isNegative()) {
            throw new IllegalArgumentException("the max-age is negative: " + maxAge);
        }
        return new Hsts(maxAge, false, false);
    }

    public Hsts withSubdomains() {
        return new Hsts(maxAge, true, preload);
    }

    /**
     * Consents to a place on the list that is built into browsers.
     *
     * @throws IllegalStateException unless the rule covers subdomains and lasts a year, as that list demands
     */
    public Hsts withPreload() {
        if (!subdomains || maxAge.toDays() < 365) {
            throw new IllegalStateException("preload needs withSubdomains() first, and a max-age of 365 days or more");
        }
        return new Hsts(maxAge, true, true);
    }

    /** Sets this rule on one response, in place of any other. */
    public Response applyTo(Response response) {
        return response.withHeader(NAME, toString());
    }

    @Override
    public Handler apply(Handler next) {
        return next.with(new SecurityHeaders(Headers.of(NAME, toString())));
    }

    /** Returns the header's value. */
    @Override
    public String toString() {
        return "max-age=" + maxAge.toSeconds() + (subdomains ? "; includeSubDomains" : "")
                + (preload ? "; preload" : "");
    }
}
