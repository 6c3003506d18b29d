package dev.weft.protocol.internal.machine;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.BodyWriter;
import dev.weft.protocol.Exchange;
import dev.weft.protocol.Headers;
import dev.weft.protocol.RequestHead;
import dev.weft.protocol.Status;

/** Presents a request's head, its body and its response to the handler as one {@link Exchange}. */
public record MachineExchange(RequestHead request, AbstractBodyReader body, AbstractResponder responder)
        implements Exchange {
    @Override
    public void inform(Status status, Headers headers) {
        if (status.equals(Status.CONTINUE)) {
            body.markContinueSent();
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
        responder.abandon(error);
    }
}
