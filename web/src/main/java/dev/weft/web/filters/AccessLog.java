package dev.weft.web.filters;

import dev.weft.protocol.HttpMethod;
import dev.weft.protocol.Status;
import dev.weft.server.Body;
import dev.weft.server.Delivery;
import dev.weft.server.Filter;
import dev.weft.server.Handler;
import dev.weft.server.HttpException;
import dev.weft.server.Request;
import dev.weft.server.Response;
import dev.weft.server.internal.exchange.Outcome;
import dev.weft.server.internal.exchange.RefusalObserver;
import dev.weft.server.internal.exchange.ServerInternals;
import dev.weft.web.internal.ClientObserver;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HexFormat;
import java.util.Locale;
import java.util.function.Consumer;

/**
 * Records each request once its response has been sent or cut short, with the status that the client got. Make it the outermost
 * filter, so that no other answers a request before the log has seen it. It still records the client
 * that a {@code TrustedProxies} filter further in has found.
 *
 * <p>It also records the requests that the server refuses by itself, such as malformed ones. For that, it must be added with
 * {@link Handler#with} to the handler that the server is started with.
 *
 * {@snippet :
 * Handler app = router.with(AccessLog.to(System.out::println));
 * }
 */
public final class AccessLog implements Filter {
    private final Consumer<? super Entry> sink;

    private AccessLog(Consumer<? super Entry> sink) {
        this.sink = sink;
    }

    /** Logs each {@linkplain Entry#toString line} at INFO to the {@link System.Logger} {@code dev.weft.access}. */
    public static AccessLog defaults() {
        System.Logger logger = System.getLogger("dev.weft.access");
        return to(entry -> logger.log(System.Logger.Level.INFO, entry::toString));
    }

    /** Gives each entry to the sink, on the request's thread, and so on many threads at once. */
    public static AccessLog to(Consumer<? super Entry> sink) {
        return new AccessLog(sink);
    }

    @Override
    public Handler apply(Handler next) {
        return next.with(Recorder::new);
    }

    /** A handler whose responses are recorded. */
    private final class Recorder implements Handler, RefusalObserver {
        private final Handler next;

        Recorder(Handler next) {
            this.next = next;
        }

        @Override
        public Response handle(Request request) throws Exception {
            Instant time = Instant.now();
            long start = System.nanoTime();
            var client = new ClientObserver(request);
            Consumer<Outcome> record = outcome -> sink.accept(
                    new Entry(client.withClient(), outcome, time, Duration.ofNanos(System.nanoTime() - start)));
            if (ServerInternals.get().whenResponseEnds(request, record)) {
                return next.handle(client.inward());
            }
            // There is no server, as in a test, so the response ends when the caller closes its body.
            return next.with(Filter.mapResponse((_, response) -> recordedOnClose(request, response, record)))
                    .handle(client.inward());
        }

        @Override
        public void onRefusal(Object request, Outcome outcome) {
            sink.accept(new Entry((Request) request, outcome, Instant.now(), Duration.ZERO));
        }
    }

    private static Response recordedOnClose(Request request, Response response, Consumer<Outcome> record) {
        boolean hasBody = response.status().allowsBody() && !request.method().equals(HttpMethod.HEAD);
        Body body = response.body().onDelivery(delivery -> {
            Throwable failure = delivery.earlyFailure().orElse(null);
            Status status = failure == null
                    ? response.status()
                    : HttpException.from(failure).status();
            record.accept(new Outcome(status, delivery.bytes(), hasBody && !delivery.isComplete(), failure));
        });
        return response.withBody(body).withHeaders(response.headers());
    }

    /** One request, and what came of it. */
    public static final class Entry {
        private static final DateTimeFormatter TIME =
                DateTimeFormatter.ofPattern("dd/MMM/uuuu:HH:mm:ss Z", Locale.US).withZone(ZoneOffset.UTC);

        private final Request request;
        private final Status status;
        private final long bytes;
        private final boolean aborted;
        private final Instant time;
        private final Duration duration;

        private Entry(Request request, Outcome outcome, Instant time, Duration duration) {
            this.request = request;
            this.status = outcome.status();
            this.bytes = outcome.bytes();
            this.aborted = outcome.aborted();
            this.time = time;
            this.duration = duration;
        }

        /**
         * Returns the request. Its text is the client's, and is not escaped. If the server could not read the request's head,
         * this has the method {@code -}, the path {@code /} and no headers.
         */
        public Request request() {
            return request;
        }

        /**
         * Returns the status that was sent. That is the server's own if the body failed before anything was sent. A request
         * whose client left before it had sent its body has a 400.
         */
        public Status status() {
            return status;
        }

        /** Returns how many bytes of the body were {@linkplain Delivery#bytes sent}. */
        public long bytes() {
            return bytes;
        }

        /** Whether the body was cut short, because it failed or the client left. */
        public boolean isAborted() {
            return aborted;
        }

        /** Returns when the request reached the filter. */
        public Instant time() {
            return time;
        }

        /** Returns the time from then to the end of the body. */
        public Duration duration() {
            return duration;
        }

        /**
         * Returns a line in the combined log format, then the duration, then {@code aborted} if so. Queries are left out,
         * since they may hold secrets. The line is printable ASCII, and a client's text cannot leave its quotes.
         */
        @Override
        public String toString() {
            var line = new StringBuilder(160).append(client()).append(" - - [");
            TIME.formatTo(time, line);
            quote(requestLine(), line.append("] "));
            line.append(status.code()).append(' ').append(bytes).append(' ');
            quote(request.header("Referer").map(url -> url.split("\\?", 2)[0]).orElse("-"), line);
            quote(request.header("User-Agent").orElse("-"), line);
            return line.append(duration.toMillis())
                    .append(aborted ? "ms aborted" : "ms")
                    .toString();
        }

        private String requestLine() {
            return request.method().name().equals(RefusalObserver.UNREADABLE_METHOD)
                            && request.headers().size() == 0
                    ? "-"
                    : request.method() + " " + request.target().path() + " " + request.version();
        }

        private String client() {
            return request.remoteAddress().orElse(null) instanceof InetSocketAddress address && !address.isUnresolved()
                    ? address.getAddress().getHostAddress()
                    : "-";
        }

        /** Each character of a request's head stands for one byte. */
        private static void quote(String text, StringBuilder line) {
            line.append('"');
            for (int i = 0; i < text.length(); i++) {
                char c = text.charAt(i);
                if (c < ' ' || c > '~' || c == '"' || c == '\\') {
                    line.append("\\x").append(HexFormat.of().toHexDigits((byte) c));
                } else {
                    line.append(c);
                }
            }
            line.append("\" ");
        }
    }
}
