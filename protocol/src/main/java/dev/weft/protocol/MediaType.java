package dev.weft.protocol;

import dev.weft.protocol.internal.Grammar;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The value of a Content-Type header, such as {@code text/html; charset=utf-8}. Immutable. */
public final class MediaType {
    private final String essence;
    private final Map<String, String> parameters;

    private MediaType(String essence, Map<String, String> parameters) {
        this.essence = essence;
        this.parameters = parameters;
    }

    /**
     * Reads a value, or returns nothing if it does not start with {@code type/subtype}. As in browsers, a malformed
     * parameter is skipped, and the first of two with one name counts.
     */
    public static Optional<MediaType> parse(String value) {
        int end = indexOrEnd(value, ';', 0);
        String essence = stripWhitespace(value.substring(0, end));
        int slash = essence.indexOf('/');
        if (slash < 0
                || !Grammar.isToken(essence.substring(0, slash))
                || !Grammar.isToken(essence.substring(slash + 1))) {
            return Optional.empty();
        }
        var parameters = new LinkedHashMap<String, String>();
        while (end < value.length()) {
            end = readParameter(value, end + 1, parameters);
        }
        return Optional.of(new MediaType(essence.toLowerCase(Locale.ROOT), parameters));
    }

    /**
     * Returns the type that the ending of a file's name shows, in any letter case, or else {@code
     * application/octet-stream}. Text is taken to be UTF-8. The table is Weft's own, and the same on every machine.
     */
    public static MediaType ofFileName(String name) {
        return FileTypes.of(name);
    }

    /** Returns {@code type/subtype}, in lower case. */
    public String essence() {
        return essence;
    }

    /** Returns a parameter's value without its quotes. The name may be in any letter case. */
    public Optional<String> parameter(String name) {
        return Optional.ofNullable(parameters.get(name.toLowerCase(Locale.ROOT)));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof MediaType that && essence.equals(that.essence) && parameters.equals(that.parameters);
    }

    @Override
    public int hashCode() {
        return 31 * essence.hashCode() + parameters.hashCode();
    }

    /** Returns the form that a header has. */
    @Override
    public String toString() {
        var text = new StringBuilder(essence);
        parameters.forEach(
                (name, value) -> text.append("; ").append(name).append('=').append(Grammar.tokenOrQuoted(value)));
        return text.toString();
    }

    /** Reads {@code name "=" ( token / quoted-string )}, and returns the index of the next semicolon or the end. */
    private static int readParameter(String text, int from, Map<String, String> parameters) {
        int at = from;
        while (at < text.length() && text.charAt(at) != '=' && text.charAt(at) != ';') {
            at++;
        }
        if (!text.startsWith("=", at)) {
            return at;
        }
        String name = stripWhitespace(text.substring(from, at));
        do {
            at++;
        } while (at < text.length() && Grammar.isBlank(text.charAt(at)));
        var value = new StringBuilder();
        boolean quoted = text.startsWith("\"", at);
        if (quoted) {
            for (at++; at < text.length() && text.charAt(at) != '"'; at++) {
                value.append(text.charAt(text.charAt(at) == '\\' && at + 1 < text.length() ? ++at : at));
            }
        } else {
            value.append(stripWhitespace(text.substring(at, indexOrEnd(text, ';', at))));
        }
        if (Grammar.isToken(name)
                && (quoted || !value.isEmpty())
                && value.chars().noneMatch(MediaType::isControl)) {
            parameters.putIfAbsent(name.toLowerCase(Locale.ROOT), value.toString());
        }
        return indexOrEnd(text, ';', at);
    }

    private static boolean isControl(int c) {
        return (c < ' ' && c != '\t') || c == 0x7f;
    }

    /** Drops only what HTTP counts as whitespace. {@link String#strip} would also drop VT, FF and others. */
    private static String stripWhitespace(String text) {
        int from = 0;
        int to = text.length();
        while (from < to && isWhitespace(text.charAt(from))) {
            from++;
        }
        while (from < to && isWhitespace(text.charAt(to - 1))) {
            to--;
        }
        return text.substring(from, to);
    }

    private static boolean isWhitespace(char c) {
        return Grammar.isBlank(c) || c == '\r' || c == '\n';
    }

    private static int indexOrEnd(String text, char wanted, int from) {
        int index = text.indexOf(wanted, from);
        return index < 0 ? text.length() : index;
    }
}
