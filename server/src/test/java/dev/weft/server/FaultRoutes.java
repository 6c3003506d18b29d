package dev.weft.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.weft.server.internal.exchange.ServerInternals;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/** The application of a server that faults are injected into. */
final class FaultRoutes implements Handler {
    /** This is several times what the sockets hold. */
    static final String LARGE = "0123456789abcdef".repeat(20_000);

    final CountDownLatch unblock = new CountDownLatch(1);
    private final AtomicInteger waiting = new AtomicInteger();
    private final Path file;

    FaultRoutes(Path file) {
        this.file = file;
    }

    boolean hasWaitingHandlers() {
        return waiting.get() > 0;
    }

    @Override
    public Response handle(Request request) throws Exception {
        return switch (request.target().path()) {
            case "/inline" -> answerQuicklyUnlessAsked(request);
            case "/echo" -> Response.text(request.text());
            case "/stream" -> {
                byte[] body = request.stream().readAllBytes();
                yield Response.of("a/b", Body.writer(out -> out.write(body)));
            }
            case "/large" -> Response.text(LARGE);
            case "/file" -> Response.of("a/b", Body.file(file));
            case "/observed" -> {
                ServerInternals.get().whenResponseEnds(request, _ -> {});
                yield Response.text("ok");
            }
            case "/tunnel" ->
                Response.upgrade(
                        "echo", tunnel -> tunnel.output().write(tunnel.input().readNBytes(2)));
            case "/until-disconnect" -> streamUntil(request::onDisconnect);
            case "/until-stop" -> streamUntil(request::onServerStop);
            case "/until-interrupt" -> streamUntil(_ -> {});
            case "/throw" -> throw new IOException("the handler fails");
            default -> Response.text("ok");
        };
    }

    private Response answerQuicklyUnlessAsked(Request request) throws IOException {
        if (request.header("Block").isPresent()) {
            await(unblock);
            return Response.text("ok");
        }
        if (request.header("Expect").isPresent()) {
            return Response.text(request.text());
        }
        // Only a loop's leader is ever a platform thread.
        return Response.text(Thread.currentThread().isVirtual() ? "ok" : "ok, inline");
    }

    private Response streamUntil(Consumer<Runnable> event) {
        var happened = new CountDownLatch(1);
        event.accept(happened::countDown);
        return Response.of("a/b", Body.writer(out -> {
            out.flush();
            await(happened);
            out.write("ok".getBytes(ISO_8859_1));
        }));
    }

    private void await(CountDownLatch latch) throws InterruptedIOException {
        waiting.incrementAndGet();
        try {
            latch.await();
        } catch (InterruptedException e) {
            throw new InterruptedIOException();
        } finally {
            waiting.decrementAndGet();
        }
    }
}
