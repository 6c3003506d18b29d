package dev.weft.web.headers;

import dev.weft.protocol.Headers;
import dev.weft.protocol.Status;
import dev.weft.server.Filter;
import dev.weft.server.Handler;
import dev.weft.server.Response;
import java.time.Duration;

/**
 * Adds the headers that suit most sites to each response that lacks them, errors included. Immutable.
 *
 * <pre>
 * Content-Security-Policy      default-src 'self'; img-src 'self' data:; object-src 'none';
 *                              base-uri 'self'; form-action 'self'; frame-ancestors 'self'
 * Strict-Transport-Security    max-age=31536000
 * X-Content-Type-Options       nosniff
 * X-Frame-Options              SAMEORIGIN
 * Referrer-Policy              strict-origin-when-cross-origin
 * Cross-Origin-Opener-Policy   same-origin
 * </pre>
 *
 * <p>A {@link ContentSecurityPolicy} or {@link Hsts} further in takes the place of the default.
 */
public final class SecurityHeaders implements Filter {
    private final Headers fields;

    SecurityHeaders(Headers fields) {
        this.fields = fields;
    }

    public static SecurityHeaders defaults() {
        var policy = ContentSecurityPolicy.builder()
                .defaultSrc(CspSource.SELF)
                .imgSrc(CspSource.SELF, CspSource.DATA)
                .objectSrc(CspSource.NONE)
                .baseUri(CspSource.SELF)
                .formAction(CspSource.SELF)
                .frameAncestors(CspSource.SELF)
                .build();
        return new SecurityHeaders(Headers.empty())
                .withHeader(ContentSecurityPolicy.NAME, policy.toString())
                .withHeader(Hsts.NAME, Hsts.of(Duration.ofDays(365)).toString())
                .withHeader("X-Content-Type-Options", "nosniff")
                .withHeader("X-Frame-Options", "SAMEORIGIN")
                .withHeader("Referrer-Policy", "strict-origin-when-cross-origin")
                .withHeader("Cross-Origin-Opener-Policy", "same-origin");
    }

    /** Adds a header, or changes its value. */
    public SecurityHeaders withHeader(String name, String value) {
        return new SecurityHeaders(fields.with(name, value));
    }

    public SecurityHeaders withoutHeader(String name) {
        return new SecurityHeaders(fields.without(name));
    }

    @Override
    public Handler apply(Handler next) {
        return next.with(Filter.mapResponse((request, response) -> addTo(response)));
    }

    private Response addTo(Response response) {
        // A 304's headers overwrite those of the cached page, whose own policy may hold its nonce.
        Headers missing =
                response.status().equals(Status.NOT_MODIFIED) ? fields.without(ContentSecurityPolicy.NAME) : fields;
        Headers present = response.headers();
        for (int i = 0; i < present.size(); i++) {
            missing = missing.without(present.name(i));
        }
        return response.withHeaders(present.plus(missing));
    }
}
