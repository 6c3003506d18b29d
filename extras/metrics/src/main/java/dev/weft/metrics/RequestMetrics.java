package dev.weft.metrics;

import dev.weft.protocol.HttpMethod;
import dev.weft.protocol.Status;
import dev.weft.server.Filter;
import dev.weft.server.Handler;
import dev.weft.server.HttpException;
import dev.weft.server.Request;
import dev.weft.server.Response;
import dev.weft.server.internal.exchange.Outcome;
import dev.weft.server.internal.exchange.RefusalObserver;
import dev.weft.server.internal.exchange.ServerInternals;
import dev.weft.web.routing.Router;
import io.micrometer.core.instrument.Clock;
import io.micrometer.core.instrument.Meter.MeterProvider;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Times each request until its handler returns or throws, as {@code http.server.requests} with Micrometer's usual tags:
 * {@code method}, {@code uri}, {@code status}, {@code outcome} and {@code exception}.
 *
 * <p>The status is the one that the client got, also where the server has answered in the handler's place. Requests that the
 * server refuses by itself, such as malformed ones, count with a time of zero. For that, the filter must be added with {@link
 * Handler#with} to the handler that the server is started with.
 *
 * <p>No client can add a value to a tag. {@code uri} is the route's pattern, or {@code NOT_FOUND} or {@code UNKNOWN} where
 * no route matched, and a custom method is {@code UNKNOWN}.
 */
public final class RequestMetrics implements Filter {
    private static final String UNKNOWN = "UNKNOWN";
    private static final Set<HttpMethod> METHODS = Set.of(
            HttpMethod.GET,
            HttpMethod.HEAD,
            HttpMethod.POST,
            HttpMethod.PUT,
            HttpMethod.PATCH,
            HttpMethod.DELETE,
            HttpMethod.OPTIONS,
            HttpMethod.QUERY,
            HttpMethod.TRACE);

    private final Clock clock;
    private final MeterProvider<Timer> timers;

    private RequestMetrics(MeterRegistry registry) {
        this.clock = registry.config().clock();
        this.timers = Timer.builder("http.server.requests")
                .description("The time that handlers take")
                .withRegistry(registry);
    }

    /** Returns a filter to put outside the router. */
    public static RequestMetrics of(MeterRegistry registry) {
        return new RequestMetrics(registry);
    }

    @Override
    public Handler apply(Handler next) {
        return next.with(TimedHandler::new);
    }

    private Timer timer(HttpMethod method, @Nullable String route, Status status, @Nullable Throwable failure) {
        Throwable cause = failure instanceof HttpException refusal ? refusal.getCause() : failure;
        return timers.withTags(
                "method", METHODS.contains(method) ? method.name() : UNKNOWN,
                "uri", route != null ? route : status.equals(Status.NOT_FOUND) ? "NOT_FOUND" : UNKNOWN,
                "status", Integer.toString(status.code()),
                "outcome", outcomeTag(status),
                "exception", cause == null || !status.isServerError() ? "none" : nameOf(cause.getClass()));
    }

    private static String outcomeTag(Status status) {
        return io.micrometer.core.instrument.binder.http.Outcome.forStatus(status.code())
                .name();
    }

    /** An empty tag is no tag to Prometheus. */
    private static String nameOf(Class<?> type) {
        return type.isAnonymousClass() ? type.getName() : type.getSimpleName();
    }

    /** A handler whose requests are timed. */
    private final class TimedHandler implements Handler, RefusalObserver {
        private final Handler next;

        TimedHandler(Handler next) {
            this.next = next;
        }

        @Override
        public Response handle(Request request) throws Exception {
            var route = new AtomicReference<@Nullable String>();
            long start = clock.monotonicTime();
            Response response;
            try {
                response = Objects.requireNonNull(
                        next.handle(Router.observe(request, route::set)), "the handler returned null");
            } catch (Throwable failure) {
                record(request, route.get(), start, HttpException.from(failure).status(), failure);
                throw failure;
            }
            record(request, route.get(), start, response.status(), null);
            return response;
        }

        @Override
        public void onRefusal(Object request, Outcome outcome) {
            timer(((Request) request).method(), null, outcome.status(), outcome.failure())
                    .record(Duration.ZERO);
        }

        /** Takes the time now. It is recorded when the server knows the status that it sends, or now if there is no server. */
        private void record(
                Request request, @Nullable String route, long start, Status status, @Nullable Throwable thrown) {
            Duration time = Duration.ofNanos(clock.monotonicTime() - start);
            BiConsumer<Status, @Nullable Throwable> recorder =
                    (sent, laterFailure) -> timer(request.method(), route, sent, thrown != null ? thrown : laterFailure)
                            .record(time);
            if (!ServerInternals.get().whenStatusIsFinal(request, recorder)) {
                recorder.accept(status, null);
            }
        }
    }
}
