package dev.weft.protocol.http2;

import dev.weft.protocol.ErrorHandler;
import dev.weft.protocol.Exchange;
import dev.weft.protocol.ExchangeHandler;
import dev.weft.protocol.RequestHead;
import dev.weft.protocol.Responder;
import dev.weft.protocol.internal.machine.Callbacks;
import dev.weft.protocol.internal.machine.ExchangeOwner;
import org.jspecify.annotations.Nullable;

/** Runs the user's code for the streams of one connection. Whatever that code throws fails only its own stream. */
final class HandlerRunner {
    private final ExchangeHandler handler;
    private final ErrorHandler errorHandler;
    private final Callbacks callbacks;
    private final Runnable finishOperation;

    HandlerRunner(ExchangeHandler handler, ErrorHandler errorHandler, Callbacks callbacks, Runnable finishOperation) {
        this.handler = handler;
        this.errorHandler = errorHandler;
        this.callbacks = callbacks;
        this.finishOperation = finishOperation;
    }

    void runHandler(Exchange exchange, ExchangeOwner stream) {
        callbacks.run(() -> handler.handle(exchange), stream);
    }

    void runErrorHandler(Throwable error, @Nullable RequestHead request, Responder responder, ExchangeOwner stream) {
        callbacks.run(() -> errorHandler.handle(error, request, responder), stream);
    }

    void runCallback(Callbacks.Action action, ExchangeOwner stream) {
        callbacks.run(action, stream);
    }

    /** Has the connection frame what the user's code has produced, and wake its driver. */
    void finishOperation() {
        finishOperation.run();
    }
}
