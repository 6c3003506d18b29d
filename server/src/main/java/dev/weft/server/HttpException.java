package dev.weft.server;

import dev.weft.protocol.BadMessageException;
import dev.weft.protocol.Headers;
import dev.weft.protocol.Status;
import org.jspecify.annotations.Nullable;

/** Ends a request with a status and a message. The client sees the message, and never the cause. */
public class HttpException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final int code;
    private final String reason;
    private final String message;
    private final transient @Nullable Headers headers;

    public HttpException(Status status, String message) {
        this(status, message, Headers.empty(), null);
    }

    public HttpException(Status status, String message, Throwable cause) {
        this(status, message, Headers.empty(), cause);
    }

    /** Also adds headers to the response, such as the challenge of a 401. */
    public HttpException(Status status, String message, Headers headers) {
        this(status, message, headers, null);
    }

    HttpException(Status status, String message, Headers headers, @Nullable Throwable cause) {
        super(message, cause);
        if (status.isInformational()) {
            throw new IllegalArgumentException(status + " cannot end a request");
        }
        this.code = status.code();
        this.reason = status.reason();
        this.message = message;
        this.headers = headers;
    }

    /**
     * Returns what the server answers for a failure: the failure itself if it is of this type, the status and message of a
     * {@link BadMessageException}, and otherwise a 500 that shows nothing. This is for filters that record failures.
     */
    public static HttpException from(Throwable failure) {
        return switch (failure) {
            case HttpException refusal -> refusal;
            case BadMessageException bad -> new HttpException(bad.status(), String.valueOf(bad.getMessage()), bad);
            default -> new HttpException(Status.INTERNAL_SERVER_ERROR, "Internal Server Error", failure);
        };
    }

    public final Status status() {
        return Status.of(code, reason);
    }

    public final Headers headers() {
        return headers == null ? Headers.empty() : headers;
    }

    @Override
    public final String getMessage() {
        return message;
    }

    /** Returns what the server sends for this exception: the message, as a line of plain text. */
    public Response toResponse() {
        Response response =
                Response.text(message + "\n").withStatus(status()).withHeader("X-Content-Type-Options", "nosniff");
        return response.withHeaders(response.headers().plus(headers()));
    }
}
