package dev.weft.server;

import dev.weft.server.internal.Log;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;

/**
 * A failure on its way out through the filters, together with the response that it has become so far.
 *
 * <p>Each filter changes that response as the failure passes, just as it would change a returned one. So a change runs while
 * the filters around it still have their scoped values and thread-locals bound. The price is that the response may never be
 * sent, because a filter further out answers for the failure. The {@link RequestState} therefore closes its body, and the
 * changes are kept so that they can be made again to a recovery's response.
 */
final class PendingResponse extends HttpException {
    private static final long serialVersionUID = 1;

    private final Throwable original;
    private final HttpException answer;
    private final transient List<UnaryOperator<Response>> changes;
    private final transient Response response;

    private PendingResponse(
            Throwable original, HttpException answer, List<UnaryOperator<Response>> changes, Response response) {
        // The server logs the cause of a 5xx, so the cause must be the one that it would have seen.
        super(answer.status(), answer.getMessage(), answer.headers(), answer.getCause());
        this.original = original;
        this.answer = answer;
        this.changes = changes;
        this.response = response;
    }

    /** Returns the failure as it was first thrown. */
    static Throwable originalOf(Throwable failure) {
        return failure instanceof PendingResponse pending ? pending.original : failure;
    }

    /** Makes the response for a failure, unless that has been done, and applies the change to it. */
    static PendingResponse changed(Request request, Throwable failure, UnaryOperator<Response> change) {
        return of(request, failure).then(request, change);
    }

    /** Applies a change to a response. If the change fails, this closes the body, since no one else then can. */
    static Response apply(UnaryOperator<Response> change, Response response) {
        try {
            return Objects.requireNonNull(change.apply(response), "a filter's change returned null");
        } catch (Throwable e) {
            try {
                response.body().close();
            } catch (IOException closing) {
                e.addSuppressed(closing);
            }
            throw e;
        }
    }

    /** Lets the recovery answer for the failure, and gives its answer the changes of the filters that the failure has passed. */
    static Response recover(Request request, Throwable failure, Filter.Recovery<Throwable> recovery) throws Exception {
        Throwable original = originalOf(failure);
        Response recovered;
        try {
            recovered = Objects.requireNonNull(recovery.recover(request, original), "the recovery returned null");
        } catch (Throwable thrown) {
            throw isSame(thrown, original) ? asException(request, failure) : replace(request, failure, thrown);
        }
        List<UnaryOperator<Response>> changes = discard(request, failure);
        for (int i = 0; i < changes.size(); i++) {
            try {
                recovered = apply(changes.get(i), recovered);
            } catch (Throwable thrown) {
                throw asException(request, withChanges(request, thrown, changes.subList(i + 1, changes.size())));
            }
        }
        return recovered;
    }

    @Override
    public Response toResponse() {
        return response;
    }

    /** The trace that matters is the original's. */
    @Override
    public synchronized Throwable fillInStackTrace() {
        return this;
    }

    private static PendingResponse of(Request request, Throwable failure) {
        if (request.state().resolve(failure) instanceof PendingResponse pending) {
            return pending;
        }
        HttpException answer = HttpException.from(failure);
        Response response;
        try {
            response = Objects.requireNonNull(answer.toResponse(), "toResponse returned null");
        } catch (Exception e) {
            response = answerFor(request, e);
        }
        request.state().closeAtEnd(response.body());
        return new PendingResponse(failure, answer, List.of(), response);
    }

    private PendingResponse then(Request request, UnaryOperator<Response> change) {
        Response changed;
        try {
            changed = apply(change, response);
        } catch (Exception e) {
            // The first failure travels on, because a filter further out may be waiting to catch it.
            changed = answerFor(request, e);
        }
        request.state().closeAtEnd(changed.body());
        var all = new ArrayList<>(changes);
        all.add(change);
        return new PendingResponse(original, answer, all, changed);
    }

    /** Returns the response for an exception that was thrown while another was being answered, and logs it if it is a bug. */
    private static Response answerFor(Request request, Exception second) {
        HttpException refusal = HttpException.from(second);
        if (refusal.status().isServerError() && refusal.getCause() != null) {
            String path = request.target().path();
            Log.error("Making the error response to " + request.method() + " " + path + " failed", second);
        }
        return refusal.toResponse();
    }

    /** Returns what travels on when a recovery throws another failure than the one it was given. */
    private static Exception replace(Request request, Throwable failure, Throwable thrown) {
        Throwable changed = withChanges(request, thrown, discard(request, failure));
        if (changed instanceof PendingResponse pending && !(failure instanceof PendingResponse)) {
            // The old failure travelled under its own type, so the new one does too.
            request.state().attach(thrown, pending);
            return asException(request, thrown);
        }
        return asException(request, changed);
    }

    private static Throwable withChanges(Request request, Throwable failure, List<UnaryOperator<Response>> changes) {
        Throwable result = failure;
        for (UnaryOperator<Response> change : changes) {
            result = changed(request, result, change);
        }
        return result;
    }

    /** Gives up the response that was made for the failure, if there is one, and returns the changes that it had. */
    private static List<UnaryOperator<Response>> discard(Request request, Throwable failure) {
        if (!(request.state().resolve(failure) instanceof PendingResponse pending)) {
            return List.of();
        }
        request.state().discard(failure, pending.response.body());
        return pending.changes;
    }

    private static Exception asException(Request request, Throwable failure) {
        return failure instanceof Exception exception ? exception : of(request, failure);
    }

    @SuppressWarnings("ReferenceEquality") // A recovery declines a failure by throwing that very object.
    private static boolean isSame(Throwable thrown, Throwable original) {
        return thrown == original;
    }
}
