package dev.weft.protocol;

import dev.weft.protocol.internal.Grammar;
import org.jspecify.annotations.Nullable;

/** A request method. Names are case-sensitive. Each standard method has one instance. */
public final class HttpMethod {
    public static final HttpMethod GET = new HttpMethod("GET");
    public static final HttpMethod HEAD = new HttpMethod("HEAD");
    public static final HttpMethod POST = new HttpMethod("POST");
    public static final HttpMethod PUT = new HttpMethod("PUT");
    public static final HttpMethod PATCH = new HttpMethod("PATCH");
    public static final HttpMethod DELETE = new HttpMethod("DELETE");
    public static final HttpMethod OPTIONS = new HttpMethod("OPTIONS");
    public static final HttpMethod QUERY = new HttpMethod("QUERY");
    public static final HttpMethod TRACE = new HttpMethod("TRACE");
    public static final HttpMethod CONNECT = new HttpMethod("CONNECT");

    private final String name;

    private HttpMethod(String name) {
        this.name = name;
    }

    /**
     * Returns the standard method of that name, or a custom one.
     *
     * @throws IllegalArgumentException if the name is not a token
     */
    public static HttpMethod of(String name) {
        return switch (name) {
            case "GET" -> GET;
            case "HEAD" -> HEAD;
            case "POST" -> POST;
            case "PUT" -> PUT;
            case "PATCH" -> PATCH;
            case "DELETE" -> DELETE;
            case "OPTIONS" -> OPTIONS;
            case "QUERY" -> QUERY;
            case "TRACE" -> TRACE;
            case "CONNECT" -> CONNECT;
            default -> {
                if (!Grammar.isToken(name)) {
                    throw new IllegalArgumentException("a method is a token: letters, digits and !#$%&'*+-.^_`|~");
                }
                yield new HttpMethod(name);
            }
        };
    }

    public String name() {
        return name;
    }

    /** Whether the method only reads. This is false for every custom method. */
    public boolean isSafe() {
        return equals(GET) || equals(HEAD) || equals(OPTIONS) || equals(QUERY) || equals(TRACE);
    }

    /** Whether repeating a request has the effect of sending it once. */
    public boolean isIdempotent() {
        return isSafe() || equals(PUT) || equals(DELETE);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof HttpMethod that && name.equals(that.name);
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }

    @Override
    public String toString() {
        return name;
    }
}
