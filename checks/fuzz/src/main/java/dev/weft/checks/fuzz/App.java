package dev.weft.checks.fuzz;

import static dev.weft.checks.fuzz.Checks.require;
import static dev.weft.checks.fuzz.Checks.requireSame;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.BadMessageException;
import dev.weft.protocol.BodyReader;
import dev.weft.protocol.BodyWriter;
import dev.weft.protocol.ErrorHandler;
import dev.weft.protocol.Exchange;
import dev.weft.protocol.ExchangeHandler;
import dev.weft.protocol.Headers;
import dev.weft.protocol.RequestHead;
import dev.weft.protocol.Responder;
import dev.weft.protocol.Status;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A correct user of an HTTP machine, which notes what it is given. A request's path chooses how it is answered. */
final class App implements ExchangeHandler, ErrorHandler {
    /** A request that was read to its end. */
    record Received(RequestHead head, String body, Headers trailers) {}

    /** More than HTTP/2's first window. */
    private static final Bytes BIG = Bytes.wrap(new byte[70_000]);

    private final List<String> events = new ArrayList<>();
    private final List<Received> received = new ArrayList<>();
    private final List<Throwable> errors = new ArrayList<>();
    private final ArrayDeque<Exchange> waiting = new ArrayDeque<>();
    private int openReads;
    private int openFlushes;

    @Override
    public void handle(Exchange exchange) {
        RequestHead head = exchange.request();
        events.add(head.method() + " " + head.target() + " " + head.version() + " " + lines(head.headers()));
        switch (head.target().path()) {
            case "/ignore" -> exchange.respond(Status.UNAUTHORIZED, Headers.empty(), Bytes.utf8("no"));
            case "/big" -> exchange.respond(Status.OK, Headers.empty(), BIG);
            case "/late" -> waiting.add(exchange);
            case "/stream" -> stream(exchange);
            case "/hint" -> {
                exchange.inform(Status.EARLY_HINTS, Headers.of("Link", "</a.css>; rel=preload"));
                echo(exchange);
            }
            default -> echo(exchange);
        }
    }

    @Override
    public void handle(Throwable error, @Nullable RequestHead request, Responder responder) throws Exception {
        errors.add(error);
        events.add("refused: " + error.getMessage());
        ErrorHandler.plainText().handle(error, request, responder);
    }

    /** Takes up the oldest request for {@code /late}, and returns whether there was one. */
    boolean resume() {
        Exchange exchange = waiting.poll();
        if (exchange != null) {
            echo(exchange);
        }
        return exchange != null;
    }

    List<String> events() {
        return events;
    }

    List<Received> received() {
        return received;
    }

    /** Checks what must hold once the connection has closed. */
    void requireFinished() {
        errors.forEach(App::requirePeersFault);
        requireSame(0, openReads, "every read is answered once");
        requireSame(0, openFlushes, "every flush reports once");
        for (Received request : received) {
            Headers headers = request.head().headers();
            require(headers.count("host") <= 1, "a request has at most one Host");
            headers.plus(request.trailers()).forEach((name, value) -> {
                require(value.chars().noneMatch(c -> c == 0 || c == '\r' || c == '\n'), "no field holds NUL, CR or LF");
            });
            for (String length : headers.all("content-length")) {
                requireSame(Long.valueOf(length), (long) request.body().length(), "a body has its declared length");
            }
        }
    }

    static void requirePeersFault(Throwable error) {
        if (!(error instanceof BadMessageException bad) || bad.status().equals(Status.INTERNAL_SERVER_ERROR)) {
            throw new AssertionError("Broken rule: every error is the peer's fault", error);
        }
    }

    static String lines(Headers headers) {
        return headers.asBytes().toString(ISO_8859_1);
    }

    private void echo(Exchange exchange) {
        read(exchange, body -> exchange.respond(Status.OK, Headers.of("Echo", "whole"), body));
    }

    /** Commits the head before it reads, and closes only when a flush has reported. */
    private void stream(Exchange exchange) {
        BodyWriter writer = exchange.respondStreaming(Status.OK, Headers.empty());
        writer.write("start");
        flush(writer, () -> {});
        read(exchange, body -> {
            writer.writeShared(body);
            flush(writer, () -> writer.close(Headers.of("Echo", "streamed")));
        });
    }

    private void flush(BodyWriter writer, Runnable then) {
        openFlushes++;
        writer.flush(result -> {
            openFlushes--;
            then.run();
        });
    }

    private void read(Exchange exchange, Consumer<Bytes> then) {
        var body = new StringBuilder();
        openReads++;
        exchange.body().read(new BodyReader.Listener() {
            @Override
            public void onData(Bytes data) {
                require(!data.isEmpty(), "a piece of a body is not empty");
                body.append(data.toString(ISO_8859_1));
                exchange.body().read(this);
            }

            @Override
            public void onEnd() {
                openReads--;
                Headers trailers = exchange.body().trailers();
                received.add(new Received(exchange.request(), body.toString(), trailers));
                events.add("body: " + body + " trailers: " + lines(trailers));
                then.accept(Bytes.of(body.toString(), ISO_8859_1));
            }

            @Override
            public void onError(Throwable error) {
                openReads--;
                events.add("cut after: " + body);
                exchange.fail(new BadMessageException("The body did not arrive."));
            }
        });
    }
}
