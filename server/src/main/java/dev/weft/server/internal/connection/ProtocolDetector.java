package dev.weft.server.internal.connection;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.ErrorHandler;
import dev.weft.protocol.ExchangeHandler;
import dev.weft.protocol.Limits;
import dev.weft.protocol.ServerConnection;
import dev.weft.protocol.http1.Http1Connection;
import dev.weft.protocol.http2.Http2Connection;
import dev.weft.server.internal.io.Endpoint;

/** Tells which protocol a new client speaks: by ALPN over TLS, and by its first bytes in clear text. */
final class ProtocolDetector {
    enum Result {
        UNDECIDED,
        HTTP_1,
        HTTP_2
    }

    /** The first line of HTTP/2's preface. A client that sends it speaks HTTP/2, and is told of any later fault in HTTP/2. */
    private static final Bytes HTTP2_START = Bytes.utf8("PRI * HTTP/2.0");

    private final Limits limits;
    private final ExchangeHandler handler;
    private final ErrorHandler errorHandler;

    ProtocolDetector(Limits limits, ExchangeHandler handler, ErrorHandler errorHandler) {
        this.limits = limits;
        this.handler = handler;
        this.errorHandler = errorHandler;
    }

    /** Decides by what the client has sent so far. A client that has left without showing its protocol counts as HTTP/1. */
    Result detect(Endpoint endpoint, Bytes input) {
        if (endpoint.hasEnded() && input.isEmpty()) {
            return Result.HTTP_1;
        }
        if (endpoint.isHandshaking()) {
            return Result.UNDECIDED;
        }
        String negotiated = endpoint.applicationProtocol();
        if (negotiated != null) {
            return negotiated.equals("h2") ? Result.HTTP_2 : Result.HTTP_1;
        }
        if (input.startsWith(HTTP2_START)) {
            return Result.HTTP_2;
        }
        return HTTP2_START.startsWith(input) && !endpoint.hasEnded() ? Result.UNDECIDED : Result.HTTP_1;
    }

    ServerConnection newHttp1() {
        return Http1Connection.of(limits, handler, errorHandler);
    }

    ServerConnection newHttp2() {
        return Http2Connection.of(limits, handler, errorHandler);
    }
}
