package dev.weft.protocol.http1;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.weft.bytes.Bytes;
import dev.weft.bytes.BytesBuilder;
import dev.weft.protocol.Headers;
import dev.weft.protocol.Status;
import org.jspecify.annotations.Nullable;

/**
 * Encodes the head of a response.
 *
 * <pre>
 * head = "HTTP/1.1" SP 3DIGIT SP reason CRLF *field-line CRLF
 * </pre>
 */
final class ResponseHeads {
    static final Bytes CRLF = latin1("\r\n");
    static final Headers CHUNKED = Headers.of("Transfer-Encoding", "chunked");
    static final Headers CLOSE = Headers.of("Connection", "close");
    static final Headers KEEP_ALIVE = Headers.of("Connection", "keep-alive");

    private static final Bytes CONTENT_LENGTH = latin1("Content-Length: ");

    /** The bytes to reserve for Content-Length. The buffer grows for a longer one. */
    private static final int LENGTH_LINE = "Content-Length: 999999999\r\n".length();

    /** Caches the last line made for each code. Threads race to fill it, which is harmless as entries are immutable. */
    private static final @Nullable StatusLine[] STATUS_LINES = new StatusLine[1000];

    private record StatusLine(String reason, Bytes bytes) {}

    private ResponseHeads() {}

    /** Encodes a head, with Content-Length unless the length is negative. */
    static Bytes encode(Status status, Headers headers, long length) {
        Bytes line = statusLine(status);
        Bytes headerLines = headers.asBytes();
        var head = BytesBuilder.onHeap((int) (line.length() + headerLines.length()) + LENGTH_LINE + 2);
        head.append(line).append(headerLines);
        if (length >= 0) {
            endLine(head.append(CONTENT_LENGTH).appendDecimal(length));
        }
        return endLine(head).view();
    }

    /** Removes the headers that the machine sets itself: the body's framing, and whether the connection stays open. */
    static Headers withoutFraming(Headers headers) {
        Headers rest = headers.without("content-length").without("transfer-encoding");
        if (!rest.contains("connection")) {
            return rest;
        }
        var options = rest.elements("connection").stream()
                .filter(option -> !option.equalsIgnoreCase("close") && !option.equalsIgnoreCase("keep-alive"))
                .toList();
        return options.isEmpty() ? rest.without("connection") : rest.with("Connection", String.join(", ", options));
    }

    static Bytes latin1(String text) {
        return Bytes.of(text, ISO_8859_1);
    }

    private static BytesBuilder endLine(BytesBuilder head) {
        return head.append((byte) '\r').append((byte) '\n');
    }

    private static Bytes statusLine(Status status) {
        StatusLine line = STATUS_LINES[status.code()];
        if (line == null || !line.reason().equals(status.reason())) {
            line = new StatusLine(
                    status.reason(), latin1("HTTP/1.1 " + status.code() + " " + status.reason() + "\r\n"));
            STATUS_LINES[status.code()] = line;
        }
        return line.bytes();
    }
}
