package dev.weft.protocol;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.internal.Grammar;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a request asks for, in one of four forms.
 *
 * <pre>
 * origin     /path?query
 * absolute   http://host:port/path?query
 * authority  host:port       (for CONNECT)
 * asterisk   *               (for OPTIONS)
 * </pre>
 *
 * <p>Clients leave more characters unescaped than RFC 3986 allows, so only blanks, control characters and {@code #} are
 * refused. Bytes outside ASCII are percent-encoded on the way in, which makes every target printable ASCII.
 */
public final class RequestTarget {
    private final String text;
    private final @Nullable String authority;
    private final String path;
    private final @Nullable String query;

    private RequestTarget(String text, @Nullable String authority, int pathStart) {
        int mark = text.indexOf('?', pathStart);
        this.text = text;
        this.authority = authority;
        this.query = mark < 0 ? null : text.substring(mark + 1);
        int pathEnd = mark < 0 ? text.length() : mark;
        this.path = pathStart == pathEnd && text.contains("://") ? "/" : text.substring(pathStart, pathEnd);
    }

    /**
     * Reads a target as it would stand in a request line.
     *
     * @throws IllegalArgumentException if it has none of the four forms
     */
    public static RequestTarget of(String text) {
        try {
            return parse(Bytes.utf8(text));
        } catch (BadMessageException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
    }

    /** Copies a target from the wire. */
    public static RequestTarget parse(Bytes octets) throws BadMessageException {
        String text = toAscii(octets);
        if (text.startsWith("/") || text.equals("*")) {
            return new RequestTarget(text, null, 0);
        }
        int start = text.regionMatches(true, 0, "http://", 0, 7)
                ? 7
                : text.regionMatches(true, 0, "https://", 0, 8) ? 8 : 0;
        int end = start;
        while (end < text.length() && text.charAt(end) != '/' && text.charAt(end) != '?') {
            end++;
        }
        String authority = text.substring(start, end);
        boolean namesHost = !authority.isEmpty() && !authority.startsWith(":") && Grammar.isHost(authority);
        if (!namesHost || (start == 0 && (end < text.length() || !hasPort(authority)))) {
            throw new BadMessageException(
                    "The request target must be a path that starts with /, or an http or https URL without user info.");
        }
        return new RequestTarget(text, authority, end);
    }

    /** Returns the host and port of the absolute and authority forms. */
    public Optional<String> authority() {
        return Optional.ofNullable(authority);
    }

    /** Returns the path, still encoded. It is {@code *} in the asterisk form, and empty in the authority form. */
    public String path() {
        return path;
    }

    /**
     * Splits the path at its slashes and then {@linkplain PercentEncoding#decode decodes} each part, so {@code %2F}
     * divides nothing. {@code /} has no segments, and {@code /a/} has {@code a} and an empty one. Dots are ordinary text.
     *
     * @throws IllegalArgumentException if a segment's escaped bytes are not UTF-8
     */
    public List<String> segments() {
        if (path.length() <= 1) {
            return List.of();
        }
        int count = 0;
        for (int slash = 0; slash >= 0; slash = path.indexOf('/', slash + 1)) {
            count++;
        }
        var segments = new String[count];
        for (int i = 0, start = 1; i < count; i++) {
            int end = i == count - 1 ? path.length() : path.indexOf('/', start);
            segments[i] = PercentEncoding.decode(path.substring(start, end));
            start = end + 1;
        }
        return List.of(segments);
    }

    /** Returns what follows the {@code ?}, still encoded. */
    public Optional<String> query() {
        return Optional.ofNullable(query);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof RequestTarget that && text.equals(that.text);
    }

    @Override
    public int hashCode() {
        return text.hashCode();
    }

    @Override
    public String toString() {
        return text;
    }

    private static boolean hasPort(String authority) {
        int colon = authority.lastIndexOf(':');
        return colon >= 0 && Grammar.decimal(authority.substring(colon + 1)) >= 0;
    }

    private static String toAscii(Bytes octets) throws BadMessageException {
        String text = octets.toString(ISO_8859_1);
        boolean ascii = true;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c <= ' ' || c == 0x7f || c == '#') {
                throw new BadMessageException(
                        "The request target holds a blank, a control character or a #: percent-encode it.");
            }
            ascii &= c < 0x80;
        }
        if (ascii) {
            return text;
        }
        var escaped = new StringBuilder();
        for (byte octet : octets.toArray()) {
            if (octet < 0) {
                PercentEncoding.escape(octet, escaped);
            } else {
                escaped.append((char) octet);
            }
        }
        return escaped.toString();
    }
}
