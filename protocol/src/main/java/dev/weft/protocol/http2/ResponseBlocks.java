package dev.weft.protocol.http2;

import dev.weft.bytes.Bytes;
import dev.weft.bytes.BytesBuilder;
import dev.weft.protocol.Headers;
import dev.weft.protocol.Status;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Makes the field blocks of a connection's responses. Within a second, most differ only in their length. While the table
 * stays as it is, the same fields have the same encoding, so the last one is kept.
 */
final class ResponseBlocks {
    private static final int MOST_KEPT = 1024;

    private record Kept(Status status, Bytes fields, long tableChanges, Bytes encoded) {}

    private final HpackEncoder encoder = new HpackEncoder();
    private @Nullable Kept kept;

    HpackEncoder encoder() {
        return encoder;
    }

    /** Encodes a head, with Content-Length unless the length is negative, or without a status, trailers. */
    Bytes encode(@Nullable Status status, Headers headers, long length) {
        var block = BytesBuilder.onHeap(32);
        encoder.beginBlock(block);
        if (status == null) {
            encodeFields(headers, block);
        } else {
            block.append(head(status, headers));
        }
        if (length >= 0) {
            encoder.encodeLength(length, block);
        }
        return block.view();
    }

    private Bytes head(Status status, Headers headers) {
        Bytes fields = headers.asBytes();
        long changes = encoder.tableChanges();
        if (kept != null && kept.tableChanges == changes && kept.status.equals(status) && kept.fields.equals(fields)) {
            return kept.encoded;
        }
        var encoded = BytesBuilder.onHeap(64);
        encoder.encode(":status", Integer.toString(status.code()), encoded);
        encodeFields(headers, encoded);
        // If this added to the table, the count is already out of date.
        kept = fields.length() <= MOST_KEPT ? new Kept(status, fields, changes, encoded.view()) : null;
        return encoded.view();
    }

    private void encodeFields(Headers headers, BytesBuilder block) {
        for (int i = 0; i < headers.size(); i++) {
            String name = headers.name(i).toLowerCase(Locale.ROOT);
            if (!FieldSection.CONNECTION_FIELDS.contains(name)
                    && !name.equals("content-length")
                    && !name.equals("te")) {
                encoder.encode(name, withoutControls(headers.value(i)), block);
            }
        }
    }

    /** HTTP/1 clients let a control character pass, but nghttp2 fails the whole response for one. */
    private static String withoutControls(String value) {
        for (int i = 0; i < value.length(); i++) {
            if ((value.charAt(i) < ' ' && value.charAt(i) != '\t') || value.charAt(i) == 0x7f) {
                return value.replaceAll("[\\p{Cntrl}&&[^\\t]]", " ").strip();
            }
        }
        return value;
    }
}
