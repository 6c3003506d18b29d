package dev.weft.protocol.internal.machine;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.BodyWriter;
import dev.weft.protocol.Exchange;
import dev.weft.protocol.Headers;
import dev.weft.protocol.RequestHead;
import dev.weft.protocol.Status;

/** The three parts of an exchange, as its handler sees them. */
public record BaseExchange(RequestHead request, BaseReader body, BaseResponder responder) implements Exchange {
    @Override
    public void inform(Status status, Headers headers) {
        if (status.equals(Status.CONTINUE)) {
            body.noteInvited();
        }
        responder.inform(status, headers);
    }

    @Override
    public BodyWriter upgrade(Headers headers) {
        return responder.upgrade(headers);
    }

    @Override
    public void respond(Status status, Headers headers, Bytes content) {
        responder.respond(status, headers, content);
    }

    @Override
    public BodyWriter respondStreaming(Status status, Headers headers) {
        return responder.respondStreaming(status, headers);
    }

    @Override
    public void onDisconnect(Runnable action) {
        responder.onDisconnect(action);
    }

    @Override
    public void fail(Throwable error) {
        responder.release();
        if (responder.isComplete() || responder.isCancelled()) {
            responder.owner.settle();
        } else {
            responder.owner.fail(error);
        }
    }
}
