package dev.weft.server;

import dev.weft.protocol.Status;
import dev.weft.server.internal.exchange.Call;
import dev.weft.server.internal.exchange.Outcome;
import dev.weft.server.internal.exchange.ServerInternals;
import dev.weft.server.internal.routes.RouteTable;
import java.io.OutputStream;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Gives Weft's other modules the parts of this package that are not public. */
final class InternalsProvider extends ServerInternals<Request, Response, Handler> {
    @Override
    public void noteRouter(Request request, RouteTable router) {
        Call call = request.call();
        if (call != null) {
            call.noteRouter(router, request.head(), request.mountDepth());
        }
    }

    @Override
    public boolean whenStatusIsFinal(Request request, BiConsumer<Status, @Nullable Throwable> listener) {
        Call call = request.call();
        return call != null && call.whenStatusIsFinal(listener);
    }

    @Override
    public boolean whenResponseEnds(Request request, Consumer<Outcome> listener) {
        Call call = request.call();
        return call != null && call.whenResponseEnds(listener);
    }

    @Override
    public void changeResponseTo(Request request, Throwable failure, UnaryOperator<Response> change) {
        if (request.call() != null) {
            request.state().attach(failure, PendingResponse.changed(request, failure, change));
        }
    }

    @Override
    public boolean isWholeFile(Response response) {
        return response.body().content() instanceof Content.WholeFile;
    }

    @Override
    public Served<Response> serveInMemory(Handler handler, Request request, OutputStream client)
            throws InterruptedException {
        return new InMemoryServer().serve(handler, request, client);
    }
}
