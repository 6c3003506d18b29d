package dev.weft.protocol.http1;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.BadMessageException;
import dev.weft.protocol.Headers;
import dev.weft.protocol.Limits;
import dev.weft.protocol.RequestHead;
import dev.weft.protocol.internal.Grammar;
import dev.weft.protocol.internal.machine.Fields;
import dev.weft.protocol.internal.machine.Input;
import org.jspecify.annotations.Nullable;

/**
 * Reads one request head.
 *
 * <pre>
 * head = *CRLF request-line CRLF *field-line CRLF
 * </pre>
 */
final class HeadReader {
    private final LineReader lines = new LineReader();
    private @Nullable RequestLine line;

    /** The bytes of this head that came before its fields. Leading empty lines count, so they cannot go on for ever. */
    private long size;

    private boolean inEmptyLine;

    /** Whether part of a head has come. Leading empty lines are no part. */
    boolean hasBegun() {
        return line != null || (lines.held() > 0 && !inEmptyLine);
    }

    /** Returns the head once it is complete. Until then, takes all the input and returns null. */
    @Nullable
    RequestHead read(Input in, Limits limits) throws BadMessageException {
        while (line == null) {
            if (in.remaining() == 0) {
                return null;
            }
            line = readLine(in, limits);
        }
        Headers headers = lines.fields(in, limits.maxHeadSize() - size, limits);
        return headers == null ? null : RequestHead.of(line.method(), line.target(), line.version(), headers);
    }

    private @Nullable RequestLine readLine(Input in, Limits limits) throws BadMessageException {
        byte first = in.bytes.get(in.position);
        if (lines.held() == 0 && !Grammar.isTokenChar(first) && first != '\r' && first != '\n') {
            // Another protocol, such as TLS, might never send the end of a line.
            throw RequestLine.malformed();
        }
        inEmptyLine = lines.held() == 0 ? first == '\r' : inEmptyLine;
        Bytes text = lines.line(in, limits.maxRequestLine());
        if (lines.isOver(limits.maxRequestLine())) {
            throw Fields.lineTooLong(limits);
        }
        if (text == null) {
            return null;
        }
        size += text.length() + 2;
        if (text.isEmpty() && size > limits.maxHeadSize()) {
            throw RequestLine.malformed();
        }
        return text.isEmpty() ? null : RequestLine.parse(text);
    }
}
