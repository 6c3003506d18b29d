package dev.weft.protocol;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.internal.Grammar;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;

/**
 * Parses and writes header lines. Every name and value in a {@link Headers} has been checked here.
 *
 * <pre>
 * field-line  = token ":" OWS field-value OWS CRLF
 * field-value = any octets but CR, LF and NUL
 * </pre>
 */
final class FieldLines {
    /** A real header line is about this long. The first guess at the number of lines rests on it. */
    private static final int TYPICAL_LINE = 24;

    private FieldLines() {}

    /** Parses the lines. The result keeps the array, so the caller must not change it. */
    static Headers decode(byte[] block) throws BadMessageException {
        var bounds = new int[Math.min(block.length / TYPICAL_LINE + 1, 32) * Headers.STRIDE];
        int used = 0;
        for (int start = 0; start < block.length; ) {
            int colon = endOfName(block, start);
            int end = endOfLine(block, colon + 1);
            int value = skipBlanks(block, colon + 1, end);
            if (used == bounds.length) {
                bounds = Arrays.copyOf(bounds, used * 2);
            }
            bounds[used++] = start;
            bounds[used++] = colon;
            bounds[used++] = value;
            bounds[used++] = dropBlanks(block, value, end);
            start = end + 2;
        }
        return new Headers(block, used == bounds.length ? bounds : Arrays.copyOf(bounds, used));
    }

    static Headers encode(String[] namesAndValues) {
        int length = 0;
        for (String text : namesAndValues) {
            length = Math.addExact(length, text.length() + 2);
        }
        var block = new byte[length];
        var bounds = new int[namesAndValues.length / 2 * Headers.STRIDE];
        int at = 0;
        int used = 0;
        for (int i = 0; i < namesAndValues.length; i += 2) {
            String name = namesAndValues[i];
            if (!Grammar.isToken(name)) {
                throw new IllegalArgumentException(
                        "a header name is a token, unlike '" + Grammar.printable(name) + "'");
            }
            bounds[used++] = at;
            at = put(name, name, block, at);
            bounds[used++] = at;
            block[at++] = ':';
            block[at++] = ' ';
            int end = put(name, namesAndValues[i + 1], block, at);
            int value = skipBlanks(block, at, end);
            bounds[used++] = value;
            bounds[used++] = dropBlanks(block, value, end);
            block[end] = '\r';
            block[end + 1] = '\n';
            at = end + 2;
        }
        return new Headers(block, bounds);
    }

    /** Splits a comma-separated list, and adds those of its elements that are not empty. */
    static void split(byte[] block, int from, int to, List<String> elements) {
        boolean quoted = false;
        int start = from;
        for (int at = from; at <= to; at++) {
            if (at == to || (block[at] == ',' && !quoted)) {
                start = skipBlanks(block, start, at);
                if (start < at) {
                    elements.add(new String(block, start, dropBlanks(block, start, at) - start, ISO_8859_1));
                }
                start = at + 1;
            } else if (block[at] == '"') {
                quoted = !quoted;
            } else if (block[at] == '\\' && quoted && at + 1 < to) {
                at++;
            }
        }
    }

    private static int put(String field, String text, byte[] block, int at) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '\r' || c == '\n' || c == 0) {
                throw new IllegalArgumentException("the value of " + field + " holds a CR, LF or NUL");
            }
            if (c > 0xff) {
                throw new IllegalArgumentException(
                        "the value of " + field + " holds a character outside ISO-8859-1: percent-encode it");
            }
            block[at + i] = (byte) c;
        }
        return at + text.length();
    }

    private static int endOfName(byte[] block, int start) throws BadMessageException {
        int at = start;
        while (at < block.length && Grammar.isTokenChar(block[at])) {
            at++;
        }
        if (at > start && at < block.length && block[at] == ':') {
            return at;
        }
        throw new BadMessageException(
                Grammar.isBlank(block[start])
                        ? "A header line starts with a blank: folded headers are not accepted."
                        : "A header line must start with a name and a colon, with no blank between them.");
    }

    private static int endOfLine(byte[] block, int from) throws BadMessageException {
        for (int at = skipPrintable(Bytes.wrap(block), from); at < block.length; at++) {
            int octet = block[at] & 0xff;
            if (octet <= '\r') {
                if (octet == '\r' && at + 1 < block.length && block[at + 1] == '\n') {
                    return at;
                }
                if (octet == '\r' || octet == '\n' || octet == 0) {
                    throw new BadMessageException("A header value holds a CR, LF or NUL.");
                }
            }
        }
        throw new BadMessageException("A header line must end in CRLF.");
    }

    /** Tests eight bytes at a time. It stops at the first byte below a space, or within eight bytes of the end. */
    private static int skipPrintable(Bytes block, int from) {
        int at = from;
        for (; at <= block.length() - Long.BYTES; at += Long.BYTES) {
            long word = block.getLong(at, ByteOrder.LITTLE_ENDIAN);
            // Subtracting a space from each byte sets the top bit of the first byte that is below a space.
            long controls = (word - 0x2020202020202020L) & ~word & 0x8080808080808080L;
            if (controls != 0) {
                return at + Long.numberOfTrailingZeros(controls) / Byte.SIZE;
            }
        }
        return at;
    }

    private static int skipBlanks(byte[] block, int from, int to) {
        int at = from;
        while (at < to && Grammar.isBlank(block[at])) {
            at++;
        }
        return at;
    }

    private static int dropBlanks(byte[] block, int from, int to) {
        int at = to;
        while (at > from && Grammar.isBlank(block[at - 1])) {
            at--;
        }
        return at;
    }
}
