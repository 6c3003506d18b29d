package dev.weft.protocol.http2;

import dev.weft.protocol.BadMessageException;

/** A peer's fault that HTTP/2 answers with an error code. Whoever catches it decides: the stream, or the connection. */
final class Http2Exception extends BadMessageException {
    private static final long serialVersionUID = 1;

    final ErrorCode code;

    Http2Exception(ErrorCode code, String message) {
        super(message);
        this.code = code;
    }
}
