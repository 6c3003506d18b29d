package dev.weft.web.cookies;

import dev.weft.protocol.HttpDate;
import dev.weft.server.Filter;
import dev.weft.server.Handler;
import dev.weft.server.Response;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * A cookie to set. Immutable. It starts as {@code Path=/; Secure; HttpOnly; SameSite=Lax}, and lasts for the browser's
 * session. Whatever would make a browser drop or misread it is an {@link IllegalArgumentException}.
 *
 * {@snippet :
 * return SetCookie.of("sid", id).withMaxAge(Duration.ofDays(30)).applyTo(response);
 * }
 *
 * <p>As a filter, it is added to each response that does not itself set a cookie of that name.
 */
public final class SetCookie implements Filter {
    private static final int LONGEST_PAIR = 4096;
    private static final Pattern NAME = Pattern.compile("[\\w!#$%&'*+.^`|~-]+");
    private static final Pattern VALUE = Pattern.compile("[!-~&&[^\",;\\\\]]*");
    private static final Pattern PATH = Pattern.compile("/[!-~&&[^;]]{0,1023}");
    private static final Pattern DOMAIN = Pattern.compile("[\\w.-]{1,254}");

    private final String name;
    private final String value;

    /** A flag has an empty value. */
    private final Map<String, String> attributes;

    private SetCookie(String name, String value, Map<String, String> attributes) {
        this.name = name;
        this.value = value;
        this.attributes = attributes;
        boolean secure = attributes.containsKey("Secure");
        require(secure || !"None".equals(attributes.get("SameSite")), "a cookie with SameSite=None must be secure");
        require(secure || !attributes.containsKey("Partitioned"), "a partitioned cookie must be secure");
        require(secure || !hasPrefix("__Secure-"), "a __Secure- cookie must be secure");
        require(
                !hasPrefix("__Host-")
                        || (secure && "/".equals(attributes.get("Path")) && !attributes.containsKey("Domain")),
                "a __Host- cookie must be secure, with the path / and no domain");
    }

    /**
     * Returns a cookie with the default attributes.
     *
     * @param name a token
     * @param value printable ASCII without a space or any of {@code ",;\}. Pass other text through {@link
     *     dev.weft.protocol.PercentEncoding}.
     */
    public static SetCookie of(String name, String value) {
        require(NAME.matcher(name).matches(), "a cookie's name is ASCII letters, digits and !#$%&'*+-.^_`|~");
        require(
                VALUE.matcher(value).matches(),
                "the value of the cookie " + name
                        + " holds a character that cookies cannot: use PercentEncoding.encode");
        require(
                name.length() + value.length() <= LONGEST_PAIR,
                "browsers drop a cookie whose name and value pass " + LONGEST_PAIR + " bytes");
        var attributes = new LinkedHashMap<String, String>();
        attributes.put("Path", "/");
        attributes.put("Secure", "");
        attributes.put("HttpOnly", "");
        attributes.put("SameSite", SameSite.LAX.toString());
        return new SetCookie(name, value, attributes);
    }

    /** Returns what deletes a cookie. Give it the path and the domain that the cookie was set with. */
    public static SetCookie removal(String name) {
        return of(name, "").withMaxAge(Duration.ZERO);
    }

    public String name() {
        return name;
    }

    public String value() {
        return value;
    }

    /** Limits the cookie to an encoded path and what is below it. */
    public SetCookie withPath(String path) {
        require(
                PATH.matcher(path).matches(),
                "a cookie's path starts with /, is percent-encoded, and has no semicolon");
        return with("Path", path);
    }

    /** Widens the cookie from the one host to a domain and all its subdomains. */
    public SetCookie withDomain(String domain) {
        require(DOMAIN.matcher(domain).matches(), "a cookie's domain is an ASCII host name, with no scheme or port");
        return with("Domain", domain);
    }

    /** Keeps the cookie for that long, rounded up to seconds. This outweighs {@link #withExpires}. */
    public SetCookie withMaxAge(Duration age) {
        require(!age.isNegative(), "a cookie's age cannot be negative: to delete it, use SetCookie.removal");
        return with("Max-Age", Long.toString(age.plusNanos(999_999_999).toSeconds()));
    }

    /** Keeps the cookie until then, by the client's clock. */
    public SetCookie withExpires(Instant time) {
        return with("Expires", HttpDate.format(time));
    }

    /** Sets whether the cookie travels only over HTTPS. */
    public SetCookie withSecure(boolean secure) {
        return withFlag("Secure", secure);
    }

    /** Sets whether the cookie is hidden from scripts. */
    public SetCookie withHttpOnly(boolean httpOnly) {
        return withFlag("HttpOnly", httpOnly);
    }

    public SetCookie withSameSite(SameSite sameSite) {
        return with("SameSite", sameSite.toString());
    }

    /** Sets whether each site that embeds yours gets a cookie of its own. */
    public SetCookie withPartitioned(boolean partitioned) {
        return withFlag("Partitioned", partitioned);
    }

    /** Returns the response with this cookie after any others. */
    public Response applyTo(Response response) {
        return response.plusHeader("Set-Cookie", toString());
    }

    @Override
    public Handler apply(Handler next) {
        String field = toString();
        String start = name + "=";
        return next.with(Filter.mapResponse((_, response) -> {
            boolean set = response.headers().all("Set-Cookie").stream().anyMatch(other -> other.startsWith(start));
            return set ? response : response.plusHeader("Set-Cookie", field);
        }));
    }

    /** Returns the value of the Set-Cookie field, secret and all. */
    @Override
    public String toString() {
        var field = new StringBuilder(name).append('=').append(value);
        attributes.forEach((key, text) -> field.append("; ").append(text.isEmpty() ? key : key + '=' + text));
        return field.toString();
    }

    private SetCookie with(String attribute, String text) {
        var changed = new LinkedHashMap<>(attributes);
        changed.put(attribute, text);
        return new SetCookie(name, value, changed);
    }

    private SetCookie withFlag(String flag, boolean present) {
        if (present) {
            return with(flag, "");
        }
        var changed = new LinkedHashMap<>(attributes);
        changed.remove(flag);
        return new SetCookie(name, value, changed);
    }

    private boolean hasPrefix(String prefix) {
        return name.regionMatches(true, 0, prefix, 0, prefix.length());
    }

    private static void require(boolean holds, String rule) {
        if (!holds) {
            throw new IllegalArgumentException(rule);
        }
    }
}
