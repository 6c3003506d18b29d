package dev.weft.web.cookies;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.Parameters;
import dev.weft.server.Request;
import dev.weft.web.internal.ClientText;
import java.util.ArrayList;
import java.util.Map;

/** Reads the Cookie fields of a request. */
public final class Cookies {
    private Cookies() {}

    /**
     * Returns all cookies in the order sent, which puts the one with the longest path first among those of one name.
     *
     * <p>This never fails, since any script of a site can leave an odd cookie beside yours. A piece with no name is
     * skipped. A value loses the quotes around it, and is read as UTF-8 or else ISO-8859-1. It is not percent-decoded.
     */
    public static Parameters of(Request request) {
        var cookies = new ArrayList<Map.Entry<String, String>>();
        for (String field : request.headers().all("Cookie")) {
            for (String pair : field.split(";", -1)) {
                int equals = pair.indexOf('=');
                // Trimmed before it is decoded: a name that starts with a Unicode space must not pass for "__Host-id".
                String name = trim(pair.substring(0, Math.max(equals, 0)));
                if (!name.isEmpty()) {
                    String value = unquote(trim(pair.substring(equals + 1)));
                    cookies.add(Map.entry(decode(name), decode(value)));
                }
            }
        }
        return Parameters.of(cookies);
    }

    /** {@link String#trim} would also drop control characters, and so make one name of two. */
    private static String trim(String octets) {
        return Bytes.of(octets, ISO_8859_1).trim(c -> c == ' ' || c == '\t').toString(ISO_8859_1);
    }

    private static String unquote(String value) {
        boolean quoted = value.length() > 1 && value.startsWith("\"") && value.endsWith("\"");
        return quoted ? value.substring(1, value.length() - 1) : value;
    }

    private static String decode(String octets) {
        return ClientText.unlabelled(Bytes.of(octets, ISO_8859_1));
    }
}
