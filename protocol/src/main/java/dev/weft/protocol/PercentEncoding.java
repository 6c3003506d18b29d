package dev.weft.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.protocol.internal.Grammar;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;

/** Percent-encoding of UTF-8 text, for one path segment, query name or query value at a time. */
public final class PercentEncoding {
    private static final String HEX = "0123456789ABCDEF";

    private PercentEncoding() {}

    /** Escapes all but ASCII letters, digits and {@code -._~}. The result is safe in any part of a URL. */
    public static String encode(String text) {
        var encoded = new StringBuilder(text.length());
        for (byte octet : text.getBytes(UTF_8)) {
            if (Grammar.isUnreserved(octet)) {
                encoded.append((char) octet);
            } else {
                escape(octet, encoded);
            }
        }
        return encoded.toString();
    }

    /**
     * Decodes once. A {@code +} stays, and so does a {@code %} without two hex digits, which browsers send as typed.
     *
     * @throws IllegalArgumentException if the escaped bytes are not UTF-8
     */
    public static String decode(String encoded) {
        if (encoded.indexOf('%') < 0) {
            return encoded;
        }
        byte[] octets = encoded.getBytes(UTF_8);
        try {
            return UTF_8.newDecoder()
                    .decode(ByteBuffer.wrap(octets, 0, unescape(octets, 0, octets.length)))
                    .toString();
        } catch (CharacterCodingException e) {
            throw new IllegalArgumentException("its percent-encoded bytes are not UTF-8", e);
        }
    }

    static void escape(byte octet, StringBuilder out) {
        out.append('%').append(HEX.charAt((octet >> 4) & 15)).append(HEX.charAt(octet & 15));
    }

    /** Decodes a range in place, and returns where it now ends. */
    static int unescape(byte[] octets, int from, int to) {
        int end = from;
        for (int at = from; at < to; at++) {
            int escaped = octets[at] == '%' && at + 2 < to
                    ? Grammar.hexValue(octets[at + 1]) << 4 | Grammar.hexValue(octets[at + 2])
                    : -1;
            if (escaped < 0) {
                octets[end++] = octets[at];
            } else {
                octets[end++] = (byte) escaped;
                at += 2;
            }
        }
        return end;
    }
}
