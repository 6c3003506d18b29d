package dev.weft.web.filters;

import dev.weft.protocol.Headers;
import dev.weft.protocol.HttpMethod;
import dev.weft.protocol.Status;
import dev.weft.server.Filter;
import dev.weft.server.Handler;
import dev.weft.server.HttpException;
import dev.weft.server.Request;
import dev.weft.server.Response;
import dev.weft.web.internal.Origins;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Lets pages of other origins call a handler. Immutable.
 *
 * {@snippet :
 * Handler api = router.with(Cors.builder().origins("https://app.example.com").credentials(true).build());
 * }
 *
 * <p>It answers preflight requests itself, so it belongs outside the router and any login. One that it refuses gets a
 * 403 that says why. Other requests always reach the handler: CORS decides only whether a browser shows the response to
 * the page, and is no defence against forged requests.
 */
public final class Cors implements Filter {
    private static final String ALLOW_ORIGIN = "Access-Control-Allow-Origin";
    private static final String REQUEST_METHOD = "Access-Control-Request-Method";
    private static final String REQUEST_HEADERS = "Access-Control-Request-Headers";
    private static final String ANY = "*";
    private static final Set<String> SAFE_METHODS = Set.of("GET", "HEAD", "POST");

    private final boolean anyOrigin;
    private final Predicate<String> origins;
    private final List<String> methods;
    private final @Nullable List<String> headers;
    private final String exposed;
    private final boolean exposesByName;
    private final boolean credentials;
    private final Duration maxAge;

    private Cors(Builder builder) {
        this.anyOrigin = builder.anyOrigin;
        this.origins = Objects.requireNonNullElse(builder.origins, _ -> true);
        this.methods = builder.methods;
        this.headers = builder.headers;
        this.exposed = String.join(", ", builder.exposed);
        this.exposesByName = builder.credentials && builder.exposed.contains(ANY);
        this.credentials = builder.credentials;
        this.maxAge = builder.maxAge;
    }

    public static Builder builder() {
        return new Builder();
    }

    @Override
    public Handler apply(Handler next) {
        Handler shared = next.with(Filter.mapResponse(this::share));
        return request -> request.method().equals(HttpMethod.OPTIONS)
                        && request.headers().contains("Origin")
                        && request.headers().contains(REQUEST_METHOD)
                ? vary(preflight(request)).plusVary(REQUEST_METHOD).plusVary(REQUEST_HEADERS)
                : shared.handle(request);
    }

    private Response share(Request request, Response response) {
        // With any origin, all responses are alike, also to requests that name none, so a cache can keep just one.
        Optional<String> origin =
                anyOrigin ? Optional.of("*") : request.header("Origin").filter(origins);
        if (origin.isEmpty()) {
            return vary(response);
        }
        Response allowed = vary(allow(origin.get(), response));
        return exposed.isEmpty() ? allowed : allowed.plusHeader("Access-Control-Expose-Headers", exposedIn(response));
    }

    /** With credentials, a browser takes a star for a header's name, so the response's headers must be listed instead. */
    private String exposedIn(Response response) {
        if (!exposesByName) {
            return exposed;
        }
        Headers present = response.headers();
        return Stream.concat(
                        Stream.of(exposed), IntStream.range(0, present.size()).mapToObj(present::name))
                .filter(name -> !name.equalsIgnoreCase("Set-Cookie"))
                .distinct()
                .collect(Collectors.joining(", "));
    }

    private Response preflight(Request request) {
        String origin = request.header("Origin").orElseThrow();
        String method = request.header(REQUEST_METHOD).orElseThrow();
        List<String> asked = request.headers().elements(REQUEST_HEADERS);
        if (!origins.test(origin)) {
            return refuse("origin " + origin);
        }
        boolean anyMethod = methods.contains(ANY);
        if (!anyMethod && !methods.contains(method) && !SAFE_METHODS.contains(method)) {
            return refuse("method " + method);
        }
        for (String name : asked) {
            if (headers != null && !headers.contains(ANY) && !headers.contains(name.toLowerCase(Locale.ROOT))) {
                return refuse("header " + name);
            }
        }
        Response response = allow(anyOrigin ? "*" : origin, Response.of(Status.NO_CONTENT))
                .plusHeader("Access-Control-Allow-Methods", anyMethod ? method : String.join(", ", methods))
                .plusHeader("Access-Control-Max-Age", Long.toString(maxAge.toSeconds()));
        return asked.isEmpty()
                ? response
                : response.plusHeader("Access-Control-Allow-Headers", String.join(", ", asked));
    }

    private Response allow(String origin, Response response) {
        Response allowed = response.withHeader(ALLOW_ORIGIN, origin);
        return credentials ? allowed.withHeader("Access-Control-Allow-Credentials", "true") : allowed;
    }

    private Response vary(Response response) {
        return anyOrigin ? response : response.plusVary("Origin");
    }

    private static Response refuse(String what) {
        return new HttpException(Status.FORBIDDEN, "CORS does not allow the " + what + ".").toResponse();
    }

    /** Collects a policy. Only the origins must be set. Not thread-safe. */
    public static final class Builder {

        private boolean anyOrigin;
        private @Nullable Predicate<String> origins;
        private List<String> methods = List.of("GET", "HEAD", "POST", "PUT", "PATCH", "DELETE");
        private @Nullable List<String> headers;
        private List<String> exposed = List.of();
        private boolean credentials;
        private Duration maxAge = Duration.ofHours(1);

        private Builder() {}

        /** Allows these origins, such as {@code https://example.com}. Case, a default port and a last slash do not count. */
        public Builder origins(String... origins) {
            return origins(Origins.parse(origins, Origins.OR_A_PREDICATE)::contains);
        }

        /** Allows the origins that pass. The test gets the client's text, which is {@code "null"} from a sandbox. */
        public Builder origins(Predicate<String> test) {
            anyOrigin = false;
            origins = test;
            return this;
        }

        /** Allows every origin, as for a public API. */
        public Builder anyOrigin() {
            anyOrigin = true;
            origins = null;
            return this;
        }

        /** Replaces GET, HEAD, POST, PUT, PATCH and DELETE. Browsers always allow the first three. {@code *} means any. */
        public Builder methods(HttpMethod... methods) {
            this.methods = Stream.of(methods).map(HttpMethod::name).toList();
            return this;
        }

        /**
         * Allows only these request headers. A page that sends JSON needs Content-Type among them. The default, and the name
         * {@code *}, allow any.
         */
        public Builder headers(String... names) {
            headers = checked(names).map(name -> name.toLowerCase(Locale.ROOT)).toList();
            return this;
        }

        /** Lets pages read these response headers, besides the few that they always can. The name {@code *} means all. */
        public Builder exposeHeaders(String... names) {
            exposed = checked(names).toList();
            return this;
        }

        /** Whether pages may call with the user's cookies. Off by default. */
        public Builder credentials(boolean on) {
            credentials = on;
            return this;
        }

        /** Sets how long a browser may remember a preflight's answer. The default is an hour. */
        public Builder maxAge(Duration maxAge) {
            if (maxAge.isNegative()) {
                throw new IllegalArgumentException("a preflight's max-age is negative: " + maxAge);
            }
            this.maxAge = maxAge;
            return this;
        }

        public Cors build() {
            if (!anyOrigin && origins == null) {
                throw new IllegalStateException("no origin is allowed: call origins or anyOrigin");
            }
            if (anyOrigin && credentials) {
                throw new IllegalStateException(
                        "any site could then act as your user: name the origins for credentials");
            }
            return new Cors(this);
        }

        private static Stream<String> checked(String... names) {
            return Stream.of(names).map(name -> Headers.of(name, "").name(0));
        }
    }
}
