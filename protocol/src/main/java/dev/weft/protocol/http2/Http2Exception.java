package dev.weft.protocol.http2;

import dev.weft.protocol.BadMessageException;

/** A client's fault that has an HTTP/2 error code. The code that catches it ends either a stream or the connection. */
final class Http2Exception extends BadMessageException {
    private static final long serialVersionUID = 1;

    final ErrorCode code;

    Http2Exception(ErrorCode code, String message) {
        super(message);
        this.code = code;
    }
}
