package dev.weft.server.internal.exchange;

import dev.weft.protocol.Status;
import dev.weft.server.internal.routes.RouteTable;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Lets Weft's other modules reach the call behind a {@code Request}, which has no public method for that. Each method takes the
 * request as an {@code Object}, because this package lies below the one that declares it.
 */
public final class Calls {
    /** Reads the private parts of a request. The request's class installs this when it is loaded. */
    public interface RequestAccess {
        /** Returns the call, or null for a request that did not come from a server. */
        @Nullable
        Call callOf(Object request);

        void noteRouter(Object request, RouteTable router);
    }

    @SuppressWarnings("NullAway.Init") // No request can exist before its class has set this.
    private static RequestAccess access;

    private Calls() {}

    public static void install(RequestAccess requestAccess) {
        access = requestAccess;
    }

    /** Tells the request's server, if it has one, that this router picks the request's route. */
    public static void noteRouter(Object request, RouteTable router) {
        access.noteRouter(request, router);
    }

    /**
     * Tells the listener the status that the client gets, as soon as nothing can change it. The listener also gets the error
     * that the server has answered in the place of the handler's response, or null.
     *
     * @return false, without keeping the listener, if no server is answering the request
     */
    public static boolean whenStatusIsFinal(Object request, BiConsumer<Status, @Nullable Throwable> listener) {
        Call call = access.callOf(request);
        return call != null && call.listeners().addForStatus(listener);
    }

    /**
     * Tells the listener what the client was sent, once the response has ended.
     *
     * @return false, without keeping the listener, if no server is answering the request
     */
    public static boolean whenResponseEnds(Object request, Consumer<Outcome> listener) {
        Call call = access.callOf(request);
        return call != null && call.whenResponseEnds(listener);
    }
}
