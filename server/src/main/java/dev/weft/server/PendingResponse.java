package dev.weft.server;

import java.io.IOException;
import java.util.function.UnaryOperator;

/** A failure on its way out through the filters, with the changes that they want made to its response. */
final class PendingResponse extends HttpException {
    private static final long serialVersionUID = 1;
    private static final UnaryOperator<Response> UNCHANGED = UnaryOperator.identity();

    private final Throwable original;
    private final HttpException answer;
    private final transient UnaryOperator<Response> changes;

    private PendingResponse(Throwable original, HttpException answer, UnaryOperator<Response> changes) {
        // The server logs the cause of a 5xx, so the cause must be the one that it would have seen.
        super(answer.status(), answer.getMessage(), answer.headers(), answer.getCause());
        this.original = original;
        this.answer = answer;
        this.changes = changes;
    }

    static PendingResponse of(Throwable failure) {
        return failure instanceof PendingResponse pending
                ? pending
                : new PendingResponse(failure, HttpException.from(failure), UNCHANGED);
    }

    /** Applies a change, and closes the body if that fails, since no one else then can. */
    static Response change(Response response, UnaryOperator<Response> change) {
        try {
            return change.apply(response);
        } catch (RuntimeException | Error e) {
            try {
                response.body().close();
            } catch (IOException closing) {
                e.addSuppressed(closing);
            }
            throw e;
        }
    }

    PendingResponse then(UnaryOperator<Response> next) {
        return new PendingResponse(original, answer, response -> change(changes.apply(response), next));
    }

    Response recover(Request request, Filter.Recovery<Throwable> recovery) throws Exception {
        Response response;
        try {
            response = recovery.recover(request, original);
        } catch (Throwable failure) {
            if (changes == UNCHANGED && failure instanceof Exception exception) {
                throw exception;
            }
            throw of(failure).then(changes);
        }
        return changes.apply(response);
    }

    @Override
    public Response toResponse() {
        return changes.apply(answer.toResponse());
    }

    /** The trace that matters is the original's. */
    @Override
    public synchronized Throwable fillInStackTrace() {
        return this;
    }
}
