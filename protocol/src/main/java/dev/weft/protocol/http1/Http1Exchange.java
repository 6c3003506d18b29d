package dev.weft.protocol.http1;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.BodyWriter;
import dev.weft.protocol.Exchange;
import dev.weft.protocol.Headers;
import dev.weft.protocol.RequestHead;
import dev.weft.protocol.Status;

/** The three parts of an exchange, as its handler sees them. */
record Http1Exchange(RequestHead request, Http1BodyReader body, Http1Responder responder) implements Exchange {
    @Override
    public void inform(Status status, Headers headers) {
        responder.inform(status, headers);
    }

    @Override
    public void respond(Status status, Headers headers, Bytes content) {
        responder.respond(status, headers, content);
    }

    @Override
    public BodyWriter respondStreaming(Status status, Headers headers) {
        return responder.respondStreaming(status, headers);
    }
}
