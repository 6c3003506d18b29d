package dev.weft.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.bytes.Bytes;
import dev.weft.bytes.Utf;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * An immutable, ordered list of the decoded parameters of a query or a form. Names are case-sensitive and may repeat.
 */
public final class Parameters {
    private static final Parameters EMPTY = new Parameters(List.of());

    private final List<Map.Entry<String, String>> entries;

    private Parameters(List<Map.Entry<String, String>> entries) {
        this.entries = List.copyOf(entries);
    }

    public static Parameters empty() {
        return EMPTY;
    }

    /** Copies the names and values. */
    public static Parameters of(List<Map.Entry<String, String>> entries) {
        return new Parameters(entries.stream().map(Map.Entry::copyOf).toList());
    }

    /**
     * Reads {@code application/x-www-form-urlencoded} text as the WHATWG URL Standard does, which never fails: {@code
     * +} is a space, a name without {@code =} has an empty value, a stray {@code %} stays, and bytes that are not UTF-8
     * become U+FFFD.
     */
    public static Parameters parse(String encoded) {
        return parse(encoded.getBytes(UTF_8), UTF_8);
    }

    /** Reads bytes as {@link #parse(String)} reads text, in any charset that extends ASCII. */
    public static Parameters parse(Bytes encoded, Charset charset) {
        return parse(encoded.toArray(), charset);
    }

    private static Parameters parse(byte[] octets, Charset charset) {
        var entries = new ArrayList<Map.Entry<String, String>>();
        for (int start = 0; start < octets.length; ) {
            int end = indexOrEnd(octets, '&', start, octets.length);
            if (end > start) {
                int equals = indexOrEnd(octets, '=', start, end);
                String name = decode(octets, start, equals, charset);
                entries.add(Map.entry(name, decode(octets, Math.min(equals + 1, end), end, charset)));
            }
            start = end + 1;
        }
        return new Parameters(entries);
    }

    /** Returns the first value of the name. */
    public Optional<String> get(String name) {
        for (var entry : entries) {
            if (entry.getKey().equals(name)) {
                return Optional.of(entry.getValue());
            }
        }
        return Optional.empty();
    }

    /** Returns every value of the name. */
    public List<String> all(String name) {
        return entries.stream()
                .filter(entry -> entry.getKey().equals(name))
                .map(Map.Entry::getValue)
                .toList();
    }

    public List<Map.Entry<String, String>> entries() {
        return entries;
    }

    /** Returns these parameters and then one more. */
    public Parameters plus(String name, String value) {
        var more = new ArrayList<>(entries);
        more.add(Map.entry(name, value));
        return new Parameters(more);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Parameters that && entries.equals(that.entries);
    }

    @Override
    public int hashCode() {
        return entries.hashCode();
    }

    /** Returns the encoded form, which {@link #parse} reads back. */
    @Override
    public String toString() {
        var encoded = new StringJoiner("&");
        for (var entry : entries) {
            encoded.add(PercentEncoding.encode(entry.getKey()) + "=" + PercentEncoding.encode(entry.getValue()));
        }
        return encoded.toString();
    }

    private static int indexOrEnd(byte[] octets, char wanted, int from, int to) {
        int at = from;
        while (at < to && octets[at] != wanted) {
            at++;
        }
        return at;
    }

    private static String decode(byte[] octets, int from, int to, Charset charset) {
        for (int at = from; at < to; at++) {
            if (octets[at] == '+') {
                octets[at] = ' ';
            }
        }
        Bytes decoded = Bytes.wrap(octets, from, PercentEncoding.unescape(octets, from, to) - from);
        return charset.equals(UTF_8) && !Utf.UTF_8.isValid(decoded) ? repair(decoded) : decoded.toString(charset);
    }

    /** The JDK replaces an encoded surrogate as a whole, where the standard replaces each of its bytes. */
    private static String repair(Bytes malformed) {
        var text = new StringBuilder();
        for (long at = 0; at < malformed.length(); ) {
            int result = Utf.UTF_8.decode(malformed, at);
            text.appendCodePoint(result < 0 ? 0xfffd : result);
            at += result < 0 ? -result : Utf.UTF_8.length(result);
        }
        return text.toString();
    }
}
