package dev.weft.web.internal;

import dev.weft.server.Request;
import java.util.HashSet;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Tells which page a request came from. In an origin, letter case and a default port do not count. */
public final class Origins {
    /** Ends the message of {@link #parse}, for a builder that has these methods. */
    public static final String OR_A_PREDICATE = "for a pattern, pass a predicate or call anyOrigin";

    private static final Pattern SHAPE =
            Pattern.compile("[a-z][a-z0-9+.-]*://([a-z0-9._-]+|\\[[0-9a-f:.]+])(:\\d{1,5})?");

    private Origins() {}

    /**
     * Returns the program's origins in the form that browsers send.
     *
     * @param advice ends the message of the {@link IllegalArgumentException} for one that is no origin
     */
    public static Set<String> parse(String[] origins, String advice) {
        var parsed = new HashSet<String>();
        for (String origin : origins) {
            String normal = normal(origin.strip().replaceFirst("/$", ""));
            if (!SHAPE.matcher(normal).matches()) {
                throw new IllegalArgumentException("\"" + origin + "\" is not an origin like https://example.com:8443,"
                        + " in ASCII and with no path: " + advice);
            }
            parsed.add(normal);
        }
        return parsed;
    }

    /** Whether a browser says that a page of another origin made the request. Other clients say nothing. */
    public static boolean isFromAnother(Request request) {
        Optional<String> site = request.header("Sec-Fetch-Site");
        if (site.isPresent()) {
            // "none" is the user's own doing, as with a bookmark.
            return !site.get().equals("same-origin") && !site.get().equals("none");
        }
        // Browsers send no Sec-Fetch-Site over plain HTTP.
        Optional<String> origin = request.header("Origin");
        return origin.isPresent() && !isOwn(origin.get(), request);
    }

    /** Whether the origin is the site that was asked. In clear text it may be HTTPS, since a proxy may have ended TLS. */
    public static boolean isOwn(String origin, Request request) {
        String host = request.header("Host").orElse("");
        String normal = normal(origin);
        return normal.equals(normal("https://" + host))
                || (!request.isSecure() && normal.equals(normal("http://" + host)));
    }

    public static String normal(String origin) {
        String lower = origin.toLowerCase(Locale.ROOT);
        boolean defaultPort = lower.startsWith("https:")
                ? lower.endsWith(":443")
                : lower.startsWith("http:") && lower.endsWith(":80");
        return defaultPort ? lower.substring(0, lower.lastIndexOf(':')) : lower;
    }
}
