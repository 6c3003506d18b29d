package dev.weft.web.headers;

import dev.weft.protocol.Status;
import dev.weft.server.AttributeKey;
import dev.weft.server.Filter;
import dev.weft.server.Handler;
import dev.weft.server.Request;
import dev.weft.server.Response;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What a page may load and run. Immutable.
 *
 * {@snippet :
 * var policy = ContentSecurityPolicy.builder().defaultSrc(CspSource.SELF).scriptSrc(CspSource.NONCE).build();
 * Handler page = request -> SCRIPT.attr("nonce", ContentSecurityPolicy.nonce(request)).toResponse();
 * Handler app = page.with(policy);
 * }
 *
 * <p>As a filter, it sets the header on each response that lacks it. A 304 gets no policy that has a nonce, since the
 * cached page holds an earlier one.
 */
public final class ContentSecurityPolicy implements Filter {
    static final String NAME = "Content-Security-Policy";

    private static final AttributeKey<String> NONCE = AttributeKey.of("nonce");

    /** Seeding takes time, so it waits until a policy needs a nonce. */
    private static final class Nonces {
        private static final SecureRandom RANDOM = new SecureRandom();

        static String next() {
            var bytes = new byte[18];
            RANDOM.nextBytes(bytes);
            return Base64.getUrlEncoder().encodeToString(bytes);
        }
    }

    private final String name;
    private final String value;
    private final boolean hasNonce;

    private ContentSecurityPolicy(String name, String value) {
        this.name = name;
        this.value = value;
        this.hasNonce = value.contains(CspSource.NONCE.toString());
    }

    public static Builder builder() {
        return new Builder();
    }

    /**
     * Returns the value for the {@code nonce} attributes of this request's page. All policies on a request share it.
     *
     * @throws IllegalStateException if the request has passed no policy with {@link CspSource#NONCE}
     */
    public static String nonce(Request request) {
        return request.attribute(NONCE)
                .orElseThrow(
                        () -> new IllegalStateException(
                                "this request has no nonce: put the handler behind a ContentSecurityPolicy with CspSource.NONCE"));
    }

    /**
     * Sets this policy on one response, in place of any other.
     *
     * @throws IllegalStateException if it has a nonce, which only the filter can supply
     */
    public Response applyTo(Response response) {
        if (hasNonce) {
            throw new IllegalStateException("a policy with a nonce works only as a filter: write handler.with(policy)");
        }
        return response.withHeader(name, value);
    }

    @Override
    public Handler apply(Handler next) {
        Handler guarded = next.with(Filter.mapResponse(this::addTo));
        if (!hasNonce) {
            return guarded;
        }
        return request -> guarded.handle(
                request.attribute(NONCE).isPresent() ? request : request.withAttribute(NONCE, Nonces.next()));
    }

    /** Returns the header's value, with {@code {}} where the nonce goes. */
    @Override
    public String toString() {
        return value;
    }

    private Response addTo(Request request, Response response) {
        if (response.headers().contains(name) || (hasNonce && response.status().equals(Status.NOT_MODIFIED))) {
            return response;
        }
        return response.plusHeader(
                name, hasNonce ? value.replace(CspSource.NONCE.toString(), "'nonce-" + nonce(request) + "'") : value);
    }

    /** Collects directives. Setting one again replaces it. Not thread-safe. */
    public static final class Builder {
        private static final Pattern DIRECTIVE = Pattern.compile("[A-Za-z0-9-]+");
        private static final Pattern WORD = Pattern.compile("[!-~&&[^;,]]+");

        private final Map<String, String> directives = new LinkedHashMap<>();
        private boolean reportOnly;

        private Builder() {}

        /** Serves for each {@code -src} directive that is not set. */
        public Builder defaultSrc(CspSource... sources) {
            return sources("default-src", sources);
        }

        public Builder scriptSrc(CspSource... sources) {
            return sources("script-src", sources);
        }

        public Builder styleSrc(CspSource... sources) {
            return sources("style-src", sources);
        }

        public Builder imgSrc(CspSource... sources) {
            return sources("img-src", sources);
        }

        public Builder fontSrc(CspSource... sources) {
            return sources("font-src", sources);
        }

        /** Governs fetch, event streams and WebSockets. */
        public Builder connectSrc(CspSource... sources) {
            return sources("connect-src", sources);
        }

        public Builder mediaSrc(CspSource... sources) {
            return sources("media-src", sources);
        }

        public Builder objectSrc(CspSource... sources) {
            return sources("object-src", sources);
        }

        public Builder frameSrc(CspSource... sources) {
            return sources("frame-src", sources);
        }

        public Builder workerSrc(CspSource... sources) {
            return sources("worker-src", sources);
        }

        public Builder manifestSrc(CspSource... sources) {
            return sources("manifest-src", sources);
        }

        public Builder baseUri(CspSource... sources) {
            return sources("base-uri", sources);
        }

        public Builder formAction(CspSource... sources) {
            return sources("form-action", sources);
        }

        /** Says who may put this page in a frame. */
        public Builder frameAncestors(CspSource... sources) {
            return sources("frame-ancestors", sources);
        }

        /** Sets a list of sources that has no method here, such as {@code script-src-elem}. */
        public Builder sources(String directive, CspSource... sources) {
            if (sources.length == 0 || (sources.length > 1 && List.of(sources).contains(CspSource.NONE))) {
                throw new IllegalArgumentException(directive + " takes CspSource.NONE alone, or one or more others");
            }
            return directive(
                    directive, Stream.of(sources).map(CspSource::toString).toArray(String[]::new));
        }

        public Builder upgradeInsecureRequests() {
            return directive("upgrade-insecure-requests");
        }

        /** Has browsers post violations to that URL. */
        public Builder reportUri(String url) {
            return directive("report-uri", url);
        }

        /** Has browsers report to an endpoint that a Reporting-Endpoints header names. */
        public Builder reportTo(String endpoint) {
            return directive("report-to", endpoint);
        }

        /** Sets any other directive, as in {@code directive("sandbox", "allow-forms")}. */
        public Builder directive(String name, String... words) {
            if (!DIRECTIVE.matcher(name).matches()) {
                throw new IllegalArgumentException("\"" + name + "\" is not a directive's name");
            }
            var text = new StringJoiner(" ").add(name);
            for (String word : words) {
                if (!WORD.matcher(word).matches()) {
                    throw new IllegalArgumentException("\"" + word + "\" in " + name
                            + " must be one word of ASCII, with no comma or semicolon: percent-encode it");
                }
                text.add(word);
            }
            directives.put(name.toLowerCase(Locale.ROOT), text.toString());
            return this;
        }

        /** Whether browsers only report violations, and block nothing. Such a policy can stand beside one that is enforced. */
        public Builder reportOnly(boolean on) {
            reportOnly = on;
            return this;
        }

        public ContentSecurityPolicy build() {
            if (directives.isEmpty()) {
                throw new IllegalStateException("the policy has no directive: start with defaultSrc");
            }
            return new ContentSecurityPolicy(
                    reportOnly ? NAME + "-Report-Only" : NAME, String.join("; ", directives.values()));
        }
    }
}
