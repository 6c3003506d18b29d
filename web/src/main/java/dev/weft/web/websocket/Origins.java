package dev.weft.web.websocket;

import dev.weft.server.Request;
import java.util.HashSet;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Compares origins. Letter case and a default port do not count. */
final class Origins {
    private static final Pattern SHAPE = Pattern.compile("[a-z][a-z0-9+.-]*://[\\w.:\\[\\]-]+");

    private Origins() {}

    static Predicate<String> anyOf(String... origins) {
        var allowed = new HashSet<String>();
        for (String origin : origins) {
            String normal = normal(origin.strip().replaceFirst("/$", ""));
            if (!SHAPE.matcher(normal).matches()) {
                throw new IllegalArgumentException("\"" + origin + "\" is not a scheme, a host in ASCII and perhaps a"
                        + " port, like https://example.com: for a pattern, pass a predicate or call anyOrigin");
            }
            allowed.add(normal);
        }
        return origin -> allowed.contains(normal(origin));
    }

    /** Whether the origin is the site that was asked. In clear text it may be HTTPS, since a proxy may have ended TLS. */
    static boolean isOwn(String origin, Request request) {
        String host = request.header("Host").orElse("");
        String normal = normal(origin);
        return normal.equals(normal("https://" + host))
                || (!request.isSecure() && normal.equals(normal("http://" + host)));
    }

    private static String normal(String origin) {
        String lower = origin.toLowerCase(Locale.ROOT);
        boolean defaultPort = lower.startsWith("https:")
                ? lower.endsWith(":443")
                : lower.startsWith("http:") && lower.endsWith(":80");
        return defaultPort ? lower.substring(0, lower.lastIndexOf(':')) : lower;
    }
}
