package dev.weft.web.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.Headers;
import dev.weft.protocol.HttpMethod;
import dev.weft.protocol.MediaType;
import dev.weft.protocol.Status;
import dev.weft.server.Handler;
import dev.weft.server.Request;
import dev.weft.server.Response;
import dev.weft.server.internal.exchange.ServerInternals;
import dev.weft.server.internal.exchange.ServerInternals.Served;
import dev.weft.web.events.Event;
import java.nio.charset.Charset;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * What a client would get from a handler, with the body read and closed. Immutable.
 *
 * {@snippet :
 * assertEquals("hello", Reply.get(app, "/hello").text());
 * assertEquals(List.of(Event.of("0")), Reply.firstEvents(app, Request.of(HttpMethod.GET, "/clock"), 1).events());
 * }
 *
 * <p>The server's own code answers the request, so the server's rules hold: an exception becomes its response and is logged if
 * it is unexpected, HEAD gets no body, and the request's body can be streamed only once. An upgrade ends with its 101. A body
 * that fails, does not have its declared length, passes 64 MiB or takes over 30 seconds is an {@link AssertionError}. The
 * handler runs on a virtual thread of its own.
 */
public final class Reply {
    private static final Duration TIME_LIMIT = Duration.ofSeconds(30);

    private final Response response;
    private final Bytes bytes;
    private final Headers trailers;
    private final @Nullable Throwable failure;

    private Reply(Response response, Bytes bytes, Headers trailers, @Nullable Throwable failure) {
        this.response = response;
        this.bytes = bytes;
        this.trailers = trailers;
        this.failure = failure;
    }

    /** Calls the handler with a GET that has no headers. */
    public static Reply get(Handler handler, String target) {
        return of(handler, Request.of(HttpMethod.GET, target));
    }

    /** Calls the handler, and reads the whole body. */
    public static Reply of(Handler handler, Request request) {
        return call(handler, request, new Receiver(Long.MAX_VALUE, Long.MAX_VALUE));
    }

    /** Calls the handler, and leaves as a client would after that many events, unless the stream ends first. */
    public static Reply firstEvents(Handler handler, Request request, int count) {
        return call(handler, request, new Receiver(Long.MAX_VALUE, count));
    }

    /** Calls the handler, and leaves as a client would after that many bytes, unless the body ends first. */
    public static Reply firstBytes(Handler handler, Request request, int count) {
        return call(handler, request, new Receiver(count, Long.MAX_VALUE));
    }

    public Status status() {
        return response.status();
    }

    /** Returns the headers, without those that a server adds: Date, and the framing of the body. */
    public Headers headers() {
        return response.headers();
    }

    /** Returns the first value of a header. */
    public Optional<String> header(String name) {
        return headers().get(name);
    }

    /** Returns the body as it was sent, which may be compressed. */
    public Bytes bytes() {
        return bytes;
    }

    /** Decodes the body by the charset of Content-Type, or else as UTF-8. */
    public String text() {
        return bytes.toString(header("Content-Type")
                .flatMap(MediaType::parse)
                .flatMap(type -> type.parameter("charset"))
                .map(Charset::forName)
                .orElse(UTF_8));
    }

    /** Reads the body as an event stream. */
    public List<Event> events() {
        var parser = new EventParser();
        for (byte octet : bytes.toArray()) {
            parser.feed(octet);
        }
        return parser.events();
    }

    public Headers trailers() {
        return trailers;
    }

    /** Returns the exception that this reply answers for, if the handler threw one. */
    public Optional<Throwable> failure() {
        return Optional.ofNullable(failure);
    }

    /** Returns the status, the headers and any failure, on one line. */
    @Override
    public String toString() {
        return response + (failure == null ? "" : " after " + failure);
    }

    private static Reply call(Handler handler, Request request, Receiver receiver) {
        Served<Response> served = serve(handler, request, receiver);
        if (served.fatalFailure() != null) {
            throw failed(request, served.fatalFailure());
        }
        if (receiver.hasOverflowed()) {
            throw failed(request, new IllegalStateException("the body passes 64 MiB" + Receiver.ADVICE));
        }
        return new Reply(served.response(), receiver.bytes(), served.trailers(), served.handlerFailure());
    }

    private static Served<Response> serve(Handler handler, Request request, Receiver receiver) {
        var task = new FutureTask<>(
                () -> ServerInternals.<Request, Response, Handler>get().serveInMemory(handler, request, receiver));
        Thread.startVirtualThread(task);
        try {
            return task.get(TIME_LIMIT.toSeconds(), TimeUnit.SECONDS);
        } catch (ExecutionException e) {
            throw failed(request, e.getCause());
        } catch (TimeoutException e) {
            task.cancel(true);
            throw new AssertionError("the response to " + request + " did not end in 30 s" + Receiver.ADVICE, e);
        } catch (InterruptedException e) {
            task.cancel(true);
            Thread.currentThread().interrupt();
            throw new AssertionError("interrupted while waiting for the response to " + request, e);
        }
    }

    private static AssertionError failed(Request request, @Nullable Throwable cause) {
        return new AssertionError("the response to " + request + " failed: " + cause, cause);
    }
}
