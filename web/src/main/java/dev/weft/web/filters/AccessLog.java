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
import java.net.InetSocketAddress;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HexFormat;
import java.util.Locale;
import java.util.function.Consumer;

/**
 * Records each request once its response has been sent or cut short. Make it the outermost filter, so that it sees what
 * the client gets.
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
        return request -> {
            Instant time = Instant.now();
            long start = System.nanoTime();
            Filter recording = Filter.mapResponse((_, response) -> {
                Body body = response.body().onDelivery(delivery -> {
                    Duration duration = Duration.ofNanos(System.nanoTime() - start);
                    sink.accept(new Entry(request, response, delivery, time, duration));
                });
                return response.withBody(body).withHeaders(response.headers());
            });
            return next.with(recording).handle(request);
        };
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

        private Entry(Request request, Response response, Delivery delivery, Instant time, Duration duration) {
            this.request = request;
            this.bytes = delivery.bytes();
            this.aborted = !delivery.isComplete()
                    && response.status().allowsBody()
                    && !request.method().equals(HttpMethod.HEAD);
            this.status = delivery.earlyFailure()
                    .map(failure -> HttpException.from(failure).status())
                    .orElse(response.status());
            this.time = time;
            this.duration = duration;
        }

        /** Returns the request. Its text is the client's, and is not escaped. */
        public Request request() {
            return request;
        }

        /**
         * Returns the response's status, or the server's own if the body failed before anything was sent. A request whose
         * client left before it had sent its body has a 400.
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
            quote(request.method() + " " + request.target().path() + " " + request.version(), line.append("] "));
            line.append(status.code()).append(' ').append(bytes).append(' ');
            quote(request.header("Referer").map(url -> url.split("\\?", 2)[0]).orElse("-"), line);
            quote(request.header("User-Agent").orElse("-"), line);
            return line.append(duration.toMillis())
                    .append(aborted ? "ms aborted" : "ms")
                    .toString();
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
