package dev.weft.server.internal.exchange;

import dev.weft.protocol.Headers;
import dev.weft.protocol.Status;
import dev.weft.server.internal.routes.RouteTable;
import java.io.OutputStream;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What Weft's other modules need from the server's exported package, beyond its public API. The types of that package are type
 * parameters here, because this package lies below it. The request's class installs the one instance when it is loaded.
 *
 * @param <Q> stands for {@code Request}
 * @param <R> stands for {@code Response}
 * @param <H> stands for {@code Handler}
 */
public abstract class ServerInternals<Q, R, H> {
    /**
     * What came of a request that was served in memory.
     *
     * @param handlerFailure what the handler threw, and the response answers for
     * @param fatalFailure what made the response's body fail, or an assertion that failed in the user's code
     */
    public record Served<R>(
            R response,
            Headers trailers,
            @Nullable Throwable handlerFailure,
            @Nullable Throwable fatalFailure) {}

    @SuppressWarnings("NullAway.Init") // Each method takes a request, whose class has set this.
    private static ServerInternals<?, ?, ?> instance;

    protected ServerInternals() {}

    public static void install(ServerInternals<?, ?, ?> internals) {
        instance = internals;
    }

    @SuppressWarnings("unchecked") // There is only one choice of types.
    public static <Q, R, H> ServerInternals<Q, R, H> get() {
        return (ServerInternals<Q, R, H>) instance;
    }

    /** Tells the request's server, if it has one, that this router picks the request's route. */
    public abstract void noteRouter(Q request, RouteTable router);

    /**
     * Tells the listener the status that the client gets, as soon as nothing can change it. The listener also gets the error
     * that the server has answered in the place of the handler's response, or null.
     *
     * @return false, without keeping the listener, if no server is answering the request
     */
    public abstract boolean whenStatusIsFinal(Q request, BiConsumer<Status, @Nullable Throwable> listener);

    /**
     * Tells the listener what the client was sent, once the response has ended.
     *
     * @return false, without keeping the listener, if no server is answering the request
     */
    public abstract boolean whenResponseEnds(Q request, Consumer<Outcome> listener);

    /**
     * Changes the response that the server will send for a failure. Unlike {@code Filter.mapResponse}, this does not wrap the
     * failure, so the caller throws it on under its own type. It does nothing if no server is answering the request.
     */
    public abstract void changeResponseTo(Q request, Throwable failure, UnaryOperator<R> change);

    /** Whether the response is one of {@code Response.file}, from which the server can still cut ranges. */
    public abstract boolean isWholeFile(R response);

    /**
     * Answers the request on this thread as a server would, and writes the response's body to the client. A client that throws
     * has left.
     */
    public abstract Served<R> serveInMemory(H handler, Q request, OutputStream client) throws InterruptedException;
}
