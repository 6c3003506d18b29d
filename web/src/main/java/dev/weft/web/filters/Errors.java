package dev.weft.web.filters;

import dev.weft.protocol.Headers;
import dev.weft.protocol.MediaType;
import dev.weft.protocol.Status;
import dev.weft.server.Filter;
import dev.weft.server.HttpException;
import dev.weft.server.Request;
import dev.weft.server.Response;
import java.io.IOException;
import java.io.UncheckedIOException;

/**
 * Filters that decide what failures look like.
 *
 * {@snippet :
 * Handler app = router
 *         .with(Errors.on(NoSuchElementException.class, (request, e) -> Response.text(Status.NOT_FOUND)))
 *         .with(Errors.problemDetails());
 * }
 */
public final class Errors {
    /** A longer body is a page of its own rather than a message. */
    private static final int LONGEST_MESSAGE = 1024 * 1024;

    /** Gives an error its form. */
    @FunctionalInterface
    public interface Renderer {
        /**
         * Returns a response, of which the body and the headers are used. The error keeps its status and other headers.
         *
         * @param message is meant for the client, and may quote what the client sent
         */
        Response render(Request request, Status status, String message);
    }

    private Errors() {}

    /**
     * Answers for exceptions of a type and its subtypes, which the server then does not log. As with catch clauses, the
     * first such filter that fits wins. An {@link HttpException} is already an answer, so a wider type does not take it.
     */
    public static <T extends Throwable> Filter on(Class<T> type, Filter.Recovery<? super T> recovery) {
        boolean takesAnswers = HttpException.class.isAssignableFrom(type);
        return Filter.recover((request, failure) -> {
            if (!type.isInstance(failure) || (failure instanceof HttpException && !takesAnswers)) {
                throw failure;
            }
            return recovery.recover(request, type.cast(failure));
        });
    }

    /**
     * Renders each 4xx and 5xx that is plain text or empty: those of exceptions, of the router and of handlers. An
     * unexpected exception is still logged, and its message is just "Internal Server Error".
     */
    public static Filter render(Renderer renderer) {
        return Filter.mapResponse((request, response) -> {
            if (!isPlainError(response)) {
                return response;
            }
            Response rendered = renderer.render(request, response.status(), message(response));
            Headers kept = response.headers().without("Content-Length").without("Content-Type");
            for (int i = 0; i < rendered.headers().size(); i++) {
                String name = rendered.headers().name(i);
                if (!name.equalsIgnoreCase("Set-Cookie") && !name.equalsIgnoreCase("Vary")) {
                    kept = kept.without(name);
                }
            }
            return rendered.withStatus(response.status())
                    .withHeaders(rendered.headers().plus(kept));
        });
    }

    /** {@linkplain #render Renders} errors as {@linkplain Problem problem details}. */
    public static Filter problemDetails() {
        return render((request, status, message) -> {
            Problem problem = Problem.of(status);
            return (message.equals(status.reason()) ? problem : problem.withDetail(message)).toResponse();
        });
    }

    private static boolean isPlainError(Response response) {
        if (response.status().code() < 400 || response.headers().contains("Content-Encoding")) {
            return false;
        }
        long length = response.body().length().orElse(Long.MAX_VALUE);
        return response.headers()
                .get("Content-Type")
                .flatMap(MediaType::parse)
                .map(type -> length <= LONGEST_MESSAGE
                        && type.essence().equals("text/plain")
                        && type.parameter("charset").orElse("utf-8").equalsIgnoreCase("utf-8"))
                .orElse(length == 0);
    }

    private static String message(Response response) {
        try {
            String text = response.body().text().strip();
            return text.isEmpty() ? response.status().reason() : text;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
