package dev.weft.server;

import dev.weft.protocol.Headers;
import dev.weft.protocol.Status;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A status, headers and a body. Immutable: each {@code with} method returns another response.
 *
 * <p>The server adds Date, and the fields that frame the body. A handler that answers HEAD without making the body may
 * set Content-Length itself.
 */
public final class Response {
    private static final Headers TEXT = Headers.of("Content-Type", "text/plain; charset=utf-8");
    private static final Headers HTML = Headers.of("Content-Type", "text/html; charset=utf-8");

    private final Status status;
    private final Headers headers;
    private final Body body;
    private final @Nullable Supplier<Headers> trailers;

    private Response(Status status, Headers headers, Body body, @Nullable Supplier<Headers> trailers) {
        if (status.isInformational()) {
            throw new IllegalArgumentException(status + " is not a final status");
        }
        this.status = status;
        this.headers = headers;
        this.body = body;
        this.trailers = trailers;
    }

    /**
     * Returns a response with no headers and no body.
     *
     * @throws IllegalArgumentException if the status is 1xx
     */
    public static Response of(Status status) {
        return new Response(status, Headers.empty(), Body.empty(), null);
    }

    /** Returns a 200 with that Content-Type. */
    public static Response of(String contentType, Body body) {
        return new Response(Status.OK, Headers.of("Content-Type", contentType), body, null);
    }

    /** Returns a 200 with plain text in UTF-8. */
    public static Response text(String text) {
        return new Response(Status.OK, TEXT, Body.of(text), null);
    }

    /** Returns a 200 with a page in UTF-8. The markup is sent as it is. */
    public static Response html(String markup) {
        return new Response(Status.OK, HTML, Body.of(markup), null);
    }

    /** Returns a 201 that gives the URL of what was made. */
    public static Response created(String location) {
        return of(Status.CREATED).withHeader("Location", location);
    }

    public Status status() {
        return status;
    }

    public Headers headers() {
        return headers;
    }

    public Body body() {
        return body;
    }

    /** Returns the trailer fields. Ask only after the body has been written. */
    public Headers trailers() {
        return trailers == null ? Headers.empty() : trailers.get();
    }

    public Response withStatus(Status status) {
        return new Response(status, headers, body, trailers);
    }

    /** Sets a field, in place of any of that name. */
    public Response withHeader(String name, String value) {
        return withHeaders(headers.with(name, value));
    }

    /** Adds a field after any of that name, as Set-Cookie needs. */
    public Response plusHeader(String name, String value) {
        return withHeaders(headers.plus(name, value));
    }

    /** Replaces all fields. */
    public Response withHeaders(Headers headers) {
        return new Response(status, headers, body, trailers);
    }

    /** Replaces the body, and drops a Content-Length that described the old one. The old one is not closed. */
    public Response withBody(Body body) {
        return new Response(status, headers.without("Content-Length"), body, trailers);
    }

    /** Adds fields that follow the body, and are asked for once it is written. HTTP/1.0 clients do not get them. */
    public Response withTrailers(Supplier<Headers> trailers) {
        return new Response(status, headers, body, trailers);
    }

    /** Returns the status and the {@linkplain Headers#toString masked} fields, on one line. */
    @Override
    public String toString() {
        return status + " " + headers;
    }

    boolean hasTrailers() {
        return trailers != null;
    }
}
