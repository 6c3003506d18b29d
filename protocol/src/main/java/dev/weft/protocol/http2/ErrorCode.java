package dev.weft.protocol.http2;

import dev.weft.protocol.BadMessageException;

/** The codes that say why a stream or a connection ends (RFC 9113, section 7). */
enum ErrorCode {
    NO_ERROR(0x0),
    PROTOCOL_ERROR(0x1),
    INTERNAL_ERROR(0x2),
    FLOW_CONTROL_ERROR(0x3),
    STREAM_CLOSED(0x5),
    FRAME_SIZE_ERROR(0x6),
    REFUSED_STREAM(0x7),
    CANCEL(0x8),
    COMPRESSION_ERROR(0x9),
    ENHANCE_YOUR_CALM(0xb);

    final int wire;

    ErrorCode(int wire) {
        this.wire = wire;
    }

    /** Returns the code that tells the client whose fault the error is. */
    static ErrorCode of(Throwable error) {
        if (error instanceof Http2Exception fault) {
            return fault.code;
        }
        return error instanceof BadMessageException ? PROTOCOL_ERROR : INTERNAL_ERROR;
    }

    Http2Exception exception(String message) {
        return new Http2Exception(this, message);
    }
}
