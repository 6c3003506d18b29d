package dev.weft.server;

import dev.weft.server.internal.exchange.InMemoryExchange;
import dev.weft.server.internal.exchange.ServerInternals.Served;
import dev.weft.server.internal.scheduling.ServerThreads;
import java.io.OutputStream;
import java.time.InstantSource;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ThreadFactory;
import org.jspecify.annotations.Nullable;

/** Answers one request with the server's own dispatcher and sender, but with no socket. This is what {@code Reply} runs. */
final class InMemoryServer {
    private final Queue<Thread> started = new ConcurrentLinkedQueue<>();
    private @Nullable Throwable handlerFailure;
    private @Nullable AssertionError failedAssertion;

    Served<Response> serve(Handler handler, Request request, OutputStream client) throws InterruptedException {
        ThreadFactory factory = work -> {
            Thread thread = Thread.ofVirtual().name("weft").unstarted(work);
            started.add(thread);
            return thread;
        };
        var threads = new ServerThreads(factory, factory, 0);
        var dispatcher = new Dispatcher(
                handler.with(this::observe),
                BodyLimits.DEFAULTS,
                InstantSource.system(),
                threads,
                new FailureLog(threads, this::noteLogged));
        var exchange = new InMemoryExchange(request.head(), request.call(), client, dispatcher, threads);
        Response response = dispatcher.serve(exchange.call(), request.receivedBy(exchange.call()));
        // A test must be able to see what the actions for a disconnect have done.
        Thread.interrupted();
        for (Thread thread : started) {
            thread.join();
        }
        Throwable fatal = failedAssertion != null ? failedAssertion : exchange.failure();
        return new Served<>(response, exchange.sentTrailers(), handlerFailure, fatal);
    }

    private Handler observe(Handler next) {
        return request -> {
            try {
                Response response = Objects.requireNonNull(next.handle(request), "the handler returned null");
                // No client could speak the new protocol, so an upgrade ends with its 101.
                return response.tunnelHandler() == null ? response : response.withTunnelHandler(_ -> {});
            } catch (Throwable e) {
                handlerFailure = PendingResponse.originalOf(e);
                throw e;
            }
        };
    }

    private void noteLogged(Throwable failure) {
        if (failure instanceof AssertionError assertion && failedAssertion == null) {
            failedAssertion = assertion;
        }
    }
}
