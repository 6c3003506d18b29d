package dev.weft.protocol;

import dev.weft.protocol.internal.Grammar;
import org.jspecify.annotations.Nullable;

/** A request method. Names are case-sensitive. Each standard method has one instance. */
public final class Method {
    public static final Method GET = new Method("GET");
    public static final Method HEAD = new Method("HEAD");
    public static final Method POST = new Method("POST");
    public static final Method PUT = new Method("PUT");
    public static final Method PATCH = new Method("PATCH");
    public static final Method DELETE = new Method("DELETE");
    public static final Method OPTIONS = new Method("OPTIONS");
    public static final Method QUERY = new Method("QUERY");
    public static final Method TRACE = new Method("TRACE");
    public static final Method CONNECT = new Method("CONNECT");

    private final String name;

    private final boolean standard;

    private Method(String name) {
        this(name, true);
    }

    private Method(String name, boolean standard) {
        this.standard = standard;
        this.name = name;
    }

    /**
     * Returns the standard method of that name, or a custom one.
     *
     * @throws IllegalArgumentException if the name is not a token
     */
    public static Method of(String name) {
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
                yield new Method(name, false);
            }
        };
    }

    public String name() {
        return name;
    }

    /** Whether the method only reads. No custom method is known to. */
    public boolean isSafe() {
        return equals(GET) || equals(HEAD) || equals(OPTIONS) || equals(QUERY) || equals(TRACE);
    }

    /** Whether repeating a request has the effect of sending it once. */
    public boolean isIdempotent() {
        return isSafe() || equals(PUT) || equals(DELETE);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other || (other instanceof Method that && !standard && name.equals(that.name));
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
