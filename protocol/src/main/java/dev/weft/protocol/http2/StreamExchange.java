package dev.weft.protocol.http2;

import dev.weft.protocol.HttpMethod;
import dev.weft.protocol.RequestHead;
import dev.weft.protocol.internal.machine.Callbacks;
import dev.weft.protocol.internal.machine.ExchangeOwner;
import dev.weft.protocol.internal.machine.MachineExchange;
import org.jspecify.annotations.Nullable;

/**
 * The handlers' side of a stream. It starts the handler, and on an error lets the error handler's response take the
 * place of the handler's. That can happen only once, and only before the head of the response is committed.
 */
final class StreamExchange implements ExchangeOwner {
    private final Stream stream;
    private final HandlerRunner handlers;
    private final StreamOutput output;
    private @Nullable RequestHead request;
    private boolean headRequest;
    private @Nullable StreamResponder handlerResponse;

    /** The response that is sent. It is the handler's until the error handler's replaces it. */
    private @Nullable StreamResponder response;

    StreamExchange(Stream stream, HandlerRunner handlers, StreamOutput output) {
        this.stream = stream;
        this.handlers = handlers;
        this.output = output;
    }

    void start(RequestHead head, StreamInput body) {
        request = head;
        headRequest = head.method().equals(HttpMethod.HEAD);
        handlerResponse = new StreamResponder(this, head.method(), body, output);
        response = handlerResponse;
        handlers.runHandler(new MachineExchange(head, body, handlerResponse), this);
    }

    /** Records what is known of a request that never reaches the handler. The head is null if none could be made. */
    void setRefusedRequest(@Nullable RequestHead head, boolean isHeadRequest) {
        request = head;
        headRequest = isHeadRequest;
    }

    boolean canReplaceResponse() {
        return response == null || (response.equals(handlerResponse) && !response.hasCommitted());
    }

    /** Cancels the handler's response, fails the request's body, and has the error handler answer. */
    void answerError(Throwable error, StreamInput body) {
        var responder = new StreamResponder(this, headRequest ? HttpMethod.HEAD : null, body, output);
        response = responder;
        if (handlerResponse != null) {
            handlerResponse.cancel();
        }
        body.fail(error);
        handlers.runErrorHandler(error, request, responder, this);
    }

    void cancelResponse() {
        if (response != null) {
            response.cancel();
        }
    }

    void reportDisconnect() {
        if (response != null) {
            response.reportDisconnect();
        }
    }

    boolean isResponseComplete() {
        return response != null && response.isComplete();
    }

    boolean isHandlerDone() {
        return handlerResponse == null || handlerResponse.isHandlerDone();
    }

    @Override
    public void runCallback(Callbacks.Action action) {
        handlers.runCallback(action, this);
    }

    /** Is called when the user's code has thrown or has given up, so the handler counts as done. */
    @Override
    public void fail(Throwable error) {
        if (handlerResponse != null) {
            handlerResponse.markHandlerDone();
        }
        stream.answerOrReset(error);
        finishOperation();
    }

    @Override
    public void finishOperation() {
        stream.finishIfDone();
        handlers.finishOperation();
    }
}
