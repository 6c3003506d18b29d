package dev.weft.web.multipart;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.Parameters;
import dev.weft.protocol.Status;
import dev.weft.server.HttpException;
import dev.weft.server.internal.text.CharsetLabels;
import dev.weft.web.internal.ClientText;
import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * The parameters of a part's Content-Disposition.
 *
 * <p>They are not quite those of a media type. Browsers leave a backslash as it is, and write a quote, CR and LF as
 * {@code %22}, {@code %0D} and {@code %0A}. Other clients put a backslash before a quote or a backslash. Both are read.
 */
final class Disposition {
    /** What follows a quote that ends a value. */
    private static final Pattern AFTER_VALUE = Pattern.compile("[ \t]*+(;[ \t]*+)?(\\z|(?<=[; \t])[\\w*-]++=)");

    private final String field;
    private final String formCharset;

    /** The values hold a char for each byte. */
    private final Map<String, String> parameters = new HashMap<>();

    Disposition(String field, String formCharset) {
        this.field = field;
        this.formCharset = formCharset;
        for (int at = nextSemicolon(0); at < field.length(); ) {
            at = readParameter(at + 1);
        }
    }

    /** Returns a decoded value. Its form with a star (RFC 8187) outweighs the plain one, unless it cannot be read. */
    Optional<String> get(String name) {
        Optional<String> plain = Optional.ofNullable(parameters.get(name));
        String extended = parameters.get(name + "*");
        if (extended != null) {
            try {
                return Optional.of(decodeExtended(name, extended));
            } catch (HttpException e) {
                if (plain.isEmpty()) {
                    throw e;
                }
            }
        }
        return plain.map(this::decodePlain);
    }

    /** Returns the index of the next semicolon or the end. */
    private int readParameter(int from) {
        int semicolon = nextSemicolon(from);
        int equals = field.indexOf('=', from, semicolon);
        if (equals < 0) {
            return semicolon;
        }
        String name = field.substring(from, equals).trim().toLowerCase(Locale.ROOT);
        String bare = field.substring(equals + 1, semicolon).trim();
        if (!bare.startsWith("\"")) {
            parameters.putIfAbsent(name, bare);
            return semicolon;
        }
        var value = new StringBuilder();
        for (int at = field.indexOf('"', equals) + 1; at < field.length(); at++) {
            if (field.charAt(at) == '"') {
                parameters.putIfAbsent(name, value.toString());
                return nextSemicolon(at);
            }
            value.append(field.charAt(isEscape(at) ? ++at : at));
        }
        throw new HttpException(Status.BAD_REQUEST, "A quote in the Content-Disposition of a part is never closed.");
    }

    private boolean isEscape(int at) {
        return field.startsWith("\\\\", at)
                || (field.startsWith("\\\"", at)
                        && !AFTER_VALUE
                                .matcher(field)
                                .region(at + 2, field.length())
                                .lookingAt());
    }

    private int nextSemicolon(int from) {
        int index = field.indexOf(';', from);
        return index < 0 ? field.length() : index;
    }

    /** Tries UTF-8 first, which clients use for names even when the form has another charset. */
    private String decodePlain(String octets) {
        Bytes bytes = Bytes.of(octets, ISO_8859_1);
        String text = bytes.toString(UTF_8);
        if (!Bytes.utf8(text).equals(bytes) || isIso2022(text)) {
            Charset declared = ClientText.BODY.charset(formCharset);
            Charset legacy = declared.equals(UTF_8) || CharsetLabels.isWide(declared)
                    ? ClientText.BODY.charset("ISO-8859-1")
                    : declared;
            text = ClientText.BODY.decode(bytes, legacy, "A name in Content-Disposition");
        }
        return text.replace("%22", "\"").replace("%0D", "\r").replace("%0A", "\n");
    }

    /** ISO-2022-JP is made of ASCII bytes and escapes, and so always looks like UTF-8. */
    private boolean isIso2022(String text) {
        return text.indexOf(0x1b) >= 0 && formCharset.contains("2022");
    }

    /** {@code ext-value = charset "'" [ language ] "'" value-chars}. */
    private static String decodeExtended(String name, String value) {
        String subject = "The " + name + "* of a part";
        String[] pieces = value.split("'", 3);
        if (pieces.length < 3) {
            throw new HttpException(Status.BAD_REQUEST, subject + " must start with a charset, as in UTF-8''.");
        }
        String pair = "=" + pieces[2].replace("+", "%2B").replace("&", "%26");
        String octets =
                Parameters.parse(Bytes.of(pair, ISO_8859_1), ISO_8859_1).get("").orElseThrow();
        return ClientText.BODY.decode(Bytes.of(octets, ISO_8859_1), ClientText.BODY.charset(pieces[0]), subject);
    }
}
