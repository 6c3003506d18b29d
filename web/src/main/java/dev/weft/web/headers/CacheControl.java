package dev.weft.web.headers;

import dev.weft.server.Filter;
import dev.weft.server.Handler;
import dev.weft.server.Response;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * A caching policy (RFC 9111). Immutable.
 *
 * {@snippet :
 * Handler assets = files.with(CacheControl.publicFor(Duration.ofDays(365)).withImmutable());
 * }
 *
 * <p>As a filter, it leaves alone a response that has a policy of its own. It gives a 4xx, a 5xx or a temporary
 * redirect no policy that would let a cache reuse it, so that a passing failure or a detour to sign in is not kept.
 */
public final class CacheControl implements Filter {
    private static final CacheControl NONE = new CacheControl(Map.of());

    /** Each name with its {@code =seconds}, or with nothing. */
    private final Map<String, String> directives;

    private final String value;

    private CacheControl(Map<String, String> directives) {
        this.directives = directives;
        this.value = directives.entrySet().stream()
                .map(directive -> directive.getKey() + directive.getValue())
                .collect(Collectors.joining(", "));
    }

    /** No cache may keep the response. */
    public static CacheControl noStore() {
        return NONE.plus("no-store", "");
    }

    /** Caches may keep the response, but must ask before each use. */
    public static CacheControl noCache() {
        return NONE.plus("no-cache", "");
    }

    /** Only the user's own browser may keep the response, and use it for that long. */
    public static CacheControl privateFor(Duration maxAge) {
        return NONE.plus("private", "").plus("max-age", seconds(maxAge));
    }

    /** Any cache may use the response for that long, and for every user, even if the request had credentials. */
    public static CacheControl publicFor(Duration maxAge) {
        return NONE.plus("public", "").plus("max-age", seconds(maxAge));
    }

    /** Gives shared caches a lifetime of their own: {@code s-maxage}. */
    public CacheControl withSharedMaxAge(Duration maxAge) {
        if (directives.containsKey("private")) {
            throw new IllegalStateException("no shared cache keeps a private response: start from publicFor");
        }
        return plus("s-maxage", seconds(maxAge));
    }

    /** Forbids any use of the response once it is stale. */
    public CacheControl withMustRevalidate() {
        return plus("must-revalidate", "");
    }

    /** As {@link #withMustRevalidate}, for shared caches only. */
    public CacheControl withProxyRevalidate() {
        return plus("proxy-revalidate", "");
    }

    /** Forbids proxies, and the compression filter, to change the body. */
    public CacheControl withNoTransform() {
        return plus("no-transform", "");
    }

    /** Promises that the content at this URL never changes, so that not even a reload asks again. */
    public CacheControl withImmutable() {
        return plus("immutable", "");
    }

    /** Lets a cache use the stale response for that long while it fetches another. */
    public CacheControl withStaleWhileRevalidate(Duration time) {
        return plus("stale-while-revalidate", seconds(time));
    }

    /** Lets a cache use the stale response for that long if the server fails. */
    public CacheControl withStaleIfError(Duration time) {
        return plus("stale-if-error", seconds(time));
    }

    /** Sets this policy on one response, in place of any other. */
    public Response applyTo(Response response) {
        return response.withHeader("Cache-Control", value);
    }

    @Override
    public Handler apply(Handler next) {
        boolean suitsErrors = directives.containsKey("no-store") || directives.containsKey("no-cache");
        return next.with(Filter.mapResponse((request, response) ->
                response.headers().contains("Cache-Control") || (isPassing(response) && !suitsErrors)
                        ? response
                        : applyTo(response)));
    }

    /** Returns the header's value. */
    @Override
    public String toString() {
        return value;
    }

    private static boolean isPassing(Response response) {
        int code = response.status().code();
        return code >= 400 || code == 302 || code == 303 || code == 307;
    }

    private CacheControl plus(String name, String argument) {
        var more = new LinkedHashMap<>(directives);
        more.put(name, argument);
        return new CacheControl(more);
    }

    private static String seconds(Duration time) {
        if (time.isNegative()) {
            throw new IllegalArgumentException("a cache's time is negative: " + time);
        }
        return "=" + time.toSeconds();
    }
}
