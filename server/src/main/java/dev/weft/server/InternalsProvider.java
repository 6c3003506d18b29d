package dev.weft.server;

import dev.weft.server.internal.exchange.ServerInternals;
import java.io.OutputStream;
import java.util.function.UnaryOperator;

/** Gives the web module the parts of this package that are not public. */
final class InternalsProvider extends ServerInternals<Request, Response, Handler> {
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
