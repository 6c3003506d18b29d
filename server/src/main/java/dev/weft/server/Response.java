package dev.weft.server;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.Headers;
import dev.weft.protocol.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A status, headers and a body. Immutable: each {@code with} method returns another response.
 *
 * <p>The server adds Date, and the headers that frame the body. A handler that answers HEAD without making the body may
 * set Content-Length itself.
 */
public final class Response {
    private static final Headers TEXT = Headers.of("Content-Type", "text/plain; charset=utf-8");
    private static final Headers HTML = Headers.of("Content-Type", "text/html; charset=utf-8");

    private final Status status;
    private final Headers headers;
    private final Body body;
    private final @Nullable Supplier<Headers> trailers;
    private final Tunnel.@Nullable Handler tunnelHandler;

    private Response(Status status, Headers headers, Body body, @Nullable Supplier<Headers> trailers) {
        this(status, headers, body, trailers, null);
    }

    private Response(
            Status status,
            Headers headers,
            Body body,
            @Nullable Supplier<Headers> trailers,
            Tunnel.@Nullable Handler tunnelHandler) {
        if (status.isInformational() && tunnelHandler == null) {
            throw new IllegalArgumentException(status + " is not a final status");
        }
        this.status = status;
        this.headers = headers;
        this.body = body;
        this.trailers = trailers;
        this.tunnelHandler = tunnelHandler;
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

    /** Returns a response whose body is the status's reason, as a line of plain text. */
    public static Response text(Status status) {
        return text(status.reason() + "\n").withStatus(status);
    }

    /** Returns a 200 with a page in UTF-8. The markup is sent as it is. */
    public static Response html(String markup) {
        return new Response(Status.OK, HTML, Body.of(markup), null);
    }

    /** Returns a 200 of type {@code application/octet-stream}. The bytes are {@linkplain Body#wrap shared}. */
    public static Response binary(Bytes bytes) {
        return of(HeaderValues.BINARY, Body.wrap(bytes));
    }

    /**
     * Returns a 200 with a {@linkplain Body#file(Path) file}, whose type follows from the ending of its name. The path
     * is trusted: do not build it from a client's text.
     *
     * <p>The response has an ETag and a Last-Modified. If it is still a 200 for a GET or a HEAD after all filters, the server
     * applies the request's preconditions and ranges to it, and adds {@code Cache-Control: no-cache} unless it has a policy.
     * For a response with none of this, use {@code Response.of(type, Body.file(path))}.
     *
     * @throws HttpException 404 if there is no regular file at the path
     */
    public static Response file(Path path) throws IOException {
        if (!Files.isRegularFile(path)) {
            throw new HttpException(Status.NOT_FOUND, "Not Found", new NoSuchFileException(path.toString()));
        }
        return FileResponses.open(path);
    }

    /** Returns a 201 that gives the URL of what was made, encoded as for a {@linkplain #redirect(Status, String) redirect}. */
    public static Response created(String location) {
        return of(Status.CREATED).withHeader("Location", HeaderValues.location(location));
    }

    /** Returns a 303, which has the client GET the location, whatever its request's method was. */
    public static Response redirect(String location) {
        return redirect(Status.SEE_OTHER, location);
    }

    /**
     * Returns a redirect. Characters that no URL may hold are percent-encoded, and escapes stay as they are.
     *
     * @throws IllegalArgumentException unless the status is a 3xx other than 304
     */
    public static Response redirect(Status status, String location) {
        if (!status.isRedirection() || status.equals(Status.NOT_MODIFIED)) {
            throw new IllegalArgumentException(status + " does not redirect: use 301, 302, 303, 307 or 308");
        }
        return of(status).withHeader("Location", HeaderValues.location(location));
    }

    /**
     * Returns a 101, after which the handler has the connection. It passes through filters like any response, and one that
     * changes its status calls the upgrade off. A request that is not HTTP/1.1, or did not ask for this protocol in its
     * Upgrade and Connection headers, gets a 426 instead.
     */
    public static Response upgrade(String protocol, Tunnel.Handler handler) {
        return new Response(Status.SWITCHING_PROTOCOLS, Headers.of("Upgrade", protocol), Body.empty(), null, handler);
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

    /** Returns the trailers. Ask only after the body has been written. */
    public Headers trailers() {
        return trailers == null ? Headers.empty() : trailers.get();
    }

    public Response withStatus(Status status) {
        return new Response(status, headers, body, trailers, status.equals(this.status) ? tunnelHandler : null);
    }

    /** Sets a header, in place of any of that name. */
    public Response withHeader(String name, String value) {
        return withHeaders(headers.with(name, value));
    }

    /** Adds a header after any of that name, as Set-Cookie needs. */
    public Response plusHeader(String name, String value) {
        return withHeaders(headers.plus(name, value));
    }

    /** Adds the name of a request's header to Vary, unless Vary already covers it. */
    public Response plusVary(String name) {
        if (headers.hasElement("Vary", name) || headers.hasElement("Vary", "*")) {
            return this;
        }
        var names = new ArrayList<>(headers.elements("Vary"));
        names.add(name);
        return withHeader("Vary", String.join(", ", names));
    }

    /** Has a browser save the body under that name, which may hold any character. */
    public Response withAttachment(String fileName) {
        return withHeader("Content-Disposition", HeaderValues.attachment(fileName));
    }

    /** Replaces all headers. */
    public Response withHeaders(Headers headers) {
        return new Response(status, headers, body, trailers, tunnelHandler);
    }

    /** Replaces the body, and drops a Content-Length that described the old one. The old one is not closed. */
    public Response withBody(Body body) {
        return new Response(status, headers.without("Content-Length"), body, trailers, tunnelHandler);
    }

    /** Adds headers that follow the body, and are asked for once it is written. HTTP/1.0 clients do not get them. */
    public Response withTrailers(Supplier<Headers> trailers) {
        return new Response(status, headers, body, trailers, tunnelHandler);
    }

    /** Returns the status and the {@linkplain Headers#toString masked} headers, on one line. */
    @Override
    public String toString() {
        return status + " " + headers;
    }

    Tunnel.@Nullable Handler tunnelHandler() {
        return tunnelHandler;
    }

    Response withTunnelHandler(Tunnel.Handler handler) {
        return new Response(status, headers, body, trailers, handler);
    }

    boolean hasTrailers() {
        return trailers != null;
    }
}
