package dev.weft.web.forms;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.Parameters;
import dev.weft.protocol.Status;
import dev.weft.server.HttpException;
import dev.weft.server.internal.text.BodyText;
import dev.weft.server.internal.text.CharsetLabels;
import dev.weft.web.internal.ClientText;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Map;

/** Reads {@code application/x-www-form-urlencoded}, and refuses a field of the form whose bytes do not fit the charset. */
final class UrlEncoded {
    private UrlEncoded() {}

    /** Reads a body, which may be a file from an editor: with a byte order mark, in UTF-16, or with a last line end. */
    static Parameters body(Bytes body, String label, int maxFields, Shape<?> shape) {
        if (BodyText.markedCharset(body).isPresent()
                || (body.contains((byte) 0) && CharsetLabels.isWide(ClientText.BODY.charset(label)))) {
            return limited(Bytes.utf8(ClientText.BODY.decode(body, label, "The body")), "UTF-8", maxFields, shape);
        }
        return limited(body, label, maxFields, shape);
    }

    static Parameters query(String query, Shape<?> shape) {
        return fields(Bytes.utf8(query), "UTF-8", shape, "percent-encode its UTF-8 bytes");
    }

    /** A field named {@code _charset_}, which browsers fill in, takes precedence over the label. */
    private static Parameters fields(Bytes encoded, String label, Shape<?> shape, String advice) {
        Parameters octets = Parameters.parse(encoded, ISO_8859_1);
        Charset declared = ClientText.BODY.charset(
                octets.get("_charset_").filter(name -> !name.isEmpty()).orElse(label));
        // A page in UTF-16 sends its forms in UTF-8.
        Charset charset = CharsetLabels.isWide(declared) ? UTF_8 : declared;
        var fields = new ArrayList<Map.Entry<String, String>>();
        for (var field : octets.entries()) {
            Bytes nameBytes = Bytes.of(field.getKey(), ISO_8859_1);
            Bytes valueBytes = Bytes.of(field.getValue(), ISO_8859_1);
            String lossyName = nameBytes.toString(charset);
            if (shape.ignores(lossyName)) {
                fields.add(Map.entry(lossyName, valueBytes.toString(charset)));
            } else {
                String name = ClientText.BODY.decode(nameBytes, charset, "The name of a field", advice);
                fields.add(
                        Map.entry(name, ClientText.BODY.decode(valueBytes, charset, ClientText.field(name), advice)));
            }
        }
        return Parameters.of(fields);
    }

    private static Parameters limited(Bytes body, String label, int maxFields, Shape<?> shape) {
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
        return fields(encoded, label, shape, "send UTF-8, or name the charset in Content-Type");
    }
}
