package dev.weft.protocol.http2;

import dev.weft.bytes.Bytes;
import dev.weft.bytes.BytesBuilder;
import dev.weft.protocol.Headers;
import dev.weft.protocol.Status;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Makes the header blocks of a connection's responses.
 *
 * <p>Most responses within a second differ only in Content-Length, and the same headers have the same encoding for as
 * long as the HPACK table does not change. The last encoding is therefore cached, at the price of a kilobyte or two.
 */
final class HeaderBlockEncoder {
    private static final int MAX_CACHED = 1024;

    private record Cached(Status status, Bytes lines, long tableChanges, Bytes encoded) {}

    private final HpackEncoder encoder = new HpackEncoder();
    private @Nullable Cached cached;

    void limitTable(long bytes) {
        encoder.limitTable(bytes);
    }

    /** Encodes a head, or trailers if the status is null. It adds Content-Length unless the length is negative. */
    Bytes encode(@Nullable Status status, Headers headers, long length) {
        var block = BytesBuilder.onHeap(32);
        encoder.beginBlock(block);
        if (status == null) {
            encodeHeaders(headers, block);
        } else {
            block.append(encodeHead(status, headers));
        }
        if (length >= 0) {
            encoder.encodeLength(length, block);
        }
        return block.view();
    }

    private Bytes encodeHead(Status status, Headers headers) {
        Bytes lines = headers.asBytes();
        long changes = encoder.tableChanges();
        if (cached != null
                && cached.tableChanges == changes
                && cached.status.equals(status)
                && cached.lines.equals(lines)) {
            return cached.encoded;
        }
        var encoded = BytesBuilder.onHeap(64);
        encoder.encode(":status", Integer.toString(status.code()), encoded);
        encodeHeaders(headers, encoded);
        // An encoding that added to the table must not be used again. It never is, as the count has moved on.
        cached = lines.length() <= MAX_CACHED ? new Cached(status, lines, changes, encoded.view()) : null;
        return encoded.view();
    }

    /** Leaves out the headers that HTTP/2 forbids, which a handler that was written for HTTP/1 may well set. */
    private void encodeHeaders(Headers headers, BytesBuilder block) {
        for (int i = 0; i < headers.size(); i++) {
            String name = headers.name(i).toLowerCase(Locale.ROOT);
            if (!HeaderSection.CONNECTION_HEADERS.contains(name)
                    && !name.equals("content-length")
                    && !name.equals("te")) {
                encoder.encode(name, withoutControls(headers.value(i)), block);
            }
        }
    }

    /** Replaces control characters by spaces. HTTP/1 clients accept them, but nghttp2 rejects the whole response. */
    private static String withoutControls(String value) {
        for (int i = 0; i < value.length(); i++) {
            if ((value.charAt(i) < ' ' && value.charAt(i) != '\t') || value.charAt(i) == 0x7f) {
                return value.replaceAll("[\\p{Cntrl}&&[^\\t]]", " ").strip();
            }
        }
        return value;
    }
}
