package dev.weft.metrics;

import dev.weft.protocol.HttpMethod;
import dev.weft.protocol.Status;
import dev.weft.server.Filter;
import dev.weft.server.Handler;
import dev.weft.server.HttpException;
import dev.weft.server.Response;
import dev.weft.web.routing.Router;
import io.micrometer.core.instrument.Meter.MeterProvider;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.binder.http.Outcome;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Times each request until its handler returns or throws, as {@code http.server.requests} with Micrometer's usual tags:
 * {@code method}, {@code uri}, {@code status}, {@code outcome} and {@code exception}.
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

    private final MeterRegistry registry;
    private final MeterProvider<Timer> timers;

    private RequestMetrics(MeterRegistry registry) {
        this.registry = registry;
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
        return request -> {
            var route = new AtomicReference<@Nullable String>();
            Timer.Sample sample = Timer.start(registry);
            Response response;
            try {
                response = next.handle(Router.observe(request, route::set));
            } catch (Throwable failure) {
                sample.stop(timer(
                        request.method(),
                        route.get(),
                        HttpException.from(failure).status(),
                        failure));
                throw failure;
            }
            sample.stop(timer(request.method(), route.get(), statusOf(response), null));
            return response;
        };
    }

    private Timer timer(HttpMethod method, @Nullable String route, Status status, @Nullable Throwable failure) {
        Throwable cause = failure instanceof HttpException refusal ? refusal.getCause() : failure;
        return timers.withTags(
                "method", METHODS.contains(method) ? method.name() : UNKNOWN,
                "uri", route != null ? route : status.equals(Status.NOT_FOUND) ? "NOT_FOUND" : UNKNOWN,
                "status", Integer.toString(status.code()),
                "outcome", Outcome.forStatus(status.code()).name(),
                "exception", cause == null || !status.isServerError() ? "none" : nameOf(cause.getClass()));
    }

    /** An empty tag is no tag to Prometheus. */
    private static String nameOf(Class<?> type) {
        return type.isAnonymousClass() ? type.getName() : type.getSimpleName();
    }

    /** A handler that breaks its contract and returns null earns a 500. */
    private static Status statusOf(@Nullable Response response) {
        return response == null ? Status.INTERNAL_SERVER_ERROR : response.status();
    }
}
