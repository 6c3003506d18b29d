package dev.weft.protocol.http1;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.BadMessageException;
import dev.weft.protocol.Headers;
import dev.weft.protocol.Limits;
import dev.weft.protocol.RequestHead;
import dev.weft.protocol.internal.Grammar;
import dev.weft.protocol.internal.machine.HeaderRules;
import dev.weft.protocol.internal.machine.InputCursor;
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

    private @Nullable Headers headers;

    /** The number of bytes before the headers. Leading empty lines count, so that they cannot go on for ever. */
    private long size;

    /** Whether the unfinished line starts with a CR, and so is probably an empty line before the request. */
    private boolean inEmptyLine;

    /** Whether part of a head has arrived. Empty lines before the request line do not count. */
    boolean hasBegun() {
        return line != null || (lines.bufferedBytes() > 0 && !inEmptyLine);
    }

    /** Returns the head once it is complete. Until then, it takes all the input and returns null. */
    @Nullable
    RequestHead read(InputCursor in, Limits limits) throws BadMessageException {
        while (line == null) {
            if (in.remaining() == 0) {
                return null;
            }
            line = readRequestLine(in, limits);
        }
        headers = lines.readHeaders(in, limits.maxHeadSize() - size, limits);
        return headers == null ? null : line.toHead(headers);
    }

    /**
     * Returns as much of the head as could be read, for the error handler. That is null without a valid request line,
     * and has no headers unless all of them could be parsed.
     */
    @Nullable
    RequestHead headSoFar() {
        return line == null ? null : line.toHead(headers == null ? Headers.empty() : headers);
    }

    private @Nullable RequestLine readRequestLine(InputCursor in, Limits limits) throws BadMessageException {
        byte first = in.bytes.get(in.position);
        if (lines.bufferedBytes() == 0 && !Grammar.isTokenChar(first) && first != '\r' && first != '\n') {
            // The peer speaks another protocol, such as TLS, and may never end a line, so it is refused at once.
            throw RequestLine.malformed();
        }
        if (lines.bufferedBytes() == 0) {
            inEmptyLine = first == '\r';
        }
        Bytes text = lines.readLine(in, limits.maxRequestLine());
        if (lines.isLongerThan(limits.maxRequestLine())) {
            throw HeaderRules.lineTooLong(limits);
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
