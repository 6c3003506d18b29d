package dev.weft.web.forms;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.Parameters;
import dev.weft.protocol.Status;
import dev.weft.server.HttpException;
import dev.weft.server.internal.text.BodyText;
import dev.weft.web.internal.ClientText;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Map;

/** Reads {@code application/x-www-form-urlencoded}, and refuses bytes that do not fit the charset. */
final class UrlEncoded {
    private UrlEncoded() {}

    /** Reads a body, which may be a file from an editor: with a byte order mark, in UTF-16, or with a last line end. */
    static Parameters body(Bytes body, String label, int maxFields) {
        if (BodyText.markedCharset(body).isPresent()
                || (body.contains((byte) 0) && isWide(ClientText.BODY.charset(label)))) {
            return limited(Bytes.utf8(ClientText.BODY.decode(body, label, "The body")), "UTF-8", maxFields);
        }
        return limited(body, label, maxFields);
    }

    /** A field named {@code _charset_}, which browsers fill in, outweighs the label. */
    static Parameters fields(Bytes encoded, String label) {
        Parameters octets = Parameters.parse(encoded, ISO_8859_1);
        Charset declared = ClientText.BODY.charset(
                octets.get("_charset_").filter(name -> !name.isEmpty()).orElse(label));
        // A page in UTF-16 sends its forms in UTF-8.
        Charset charset = isWide(declared) ? UTF_8 : declared;
        var fields = new ArrayList<Map.Entry<String, String>>();
        for (var field : octets.entries()) {
            String name = ClientText.BODY.decode(Bytes.of(field.getKey(), ISO_8859_1), charset, "The name of a field");
            String value =
                    ClientText.BODY.decode(Bytes.of(field.getValue(), ISO_8859_1), charset, ClientText.field(name));
            fields.add(Map.entry(name, value));
        }
        return Parameters.of(fields);
    }

    private static Parameters limited(Bytes body, String label, int maxFields) {
        if (body.contains((byte) 0)) {
            throw new HttpException(
                    Status.BAD_REQUEST,
                    "The form holds a NUL byte, as UTF-16 does: send UTF-8, or name the charset in Content-Type.");
        }
        Bytes encoded = body.trim(octet -> octet == '\r' || octet == '\n');
        long count = 0;
        for (long at = 0; at < encoded.length(); at++) {
            if (encoded.get(at) != '&' && (at == 0 || encoded.get(at - 1) == '&') && ++count > maxFields) {
                throw new HttpException(
                        Status.CONTENT_TOO_LARGE, "The form passes the limit of " + maxFields + " fields.");
            }
        }
        return fields(encoded, label);
    }

    private static boolean isWide(Charset charset) {
        return charset.name().contains("UTF-16") || charset.name().contains("UTF-32");
    }
}
