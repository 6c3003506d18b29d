package dev.weft.web.filters;

import static dev.weft.web.internal.JsonText.quote;

import dev.weft.protocol.Status;
import dev.weft.server.Body;
import dev.weft.server.HttpException;
import dev.weft.server.Response;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Problem details (RFC 9457): an error that a program can read. Immutable.
 *
 * {@snippet :
 * throw Problem.of(Status.CONFLICT).withDetail("Only 3 are left.").withMember("left", 3).toException();
 * }
 */
public final class Problem {
    private static final Set<String> STANDARD = Set.of("type", "title", "status", "detail", "instance");

    private final Status status;
    private final String message;

    /** Each member's value, as JSON. */
    private final Map<String, String> members;

    private Problem(Status status, String message, Map<String, String> members) {
        this.status = status;
        this.message = message;
        this.members = members;
    }

    /** Returns a problem of type {@code about:blank}, whose title is the status's reason. */
    public static Problem of(Status status) {
        return new Problem(status, status.reason(), Map.of())
                .set("type", "about:blank")
                .set("title", status.reason())
                .set("status", status.code());
    }

    /** Names the kind of problem by a URI, which clients compare, and by a title, which people read. */
    public Problem withType(String uri, String title) {
        return set("type", uri).set("title", title);
    }

    /** Explains this occurrence. */
    public Problem withDetail(String detail) {
        return new Problem(status, detail, members).set("detail", detail);
    }

    /** Identifies this occurrence by a URI. */
    public Problem withInstance(String uri) {
        return set("instance", uri);
    }

    /**
     * Adds a member of your own.
     *
     * @param value text, a finite number, a boolean, an enum constant, null, or a map or collection of those
     * @throws IllegalArgumentException if the name is a standard member's, or the value is of another kind
     */
    public Problem withMember(String name, @Nullable Object value) {
        if (STANDARD.contains(name)) {
            throw new IllegalArgumentException(name + " is a standard member: set it with its own method");
        }
        return set(name, value);
    }

    /** Returns a response of type {@code application/problem+json}. */
    public Response toResponse() {
        return Response.of("application/problem+json", Body.of(toString())).withStatus(status);
    }

    /** Returns an exception that ends a request with this problem. */
    public HttpException toException() {
        return new HttpException(status, message) {
            private static final long serialVersionUID = 1;

            @Override
            public Response toResponse() {
                return Problem.this.toResponse();
            }
        };
    }

    /** Returns the JSON. */
    @Override
    public String toString() {
        var json = new StringJoiner(",", "{", "}");
        members.forEach((name, value) -> json.add(quote(name) + ":" + value));
        return json.toString();
    }

    private Problem set(String name, @Nullable Object value) {
        var more = new LinkedHashMap<>(members);
        more.put(name, json(value));
        return new Problem(status, message, more);
    }

    private static String json(@Nullable Object value) {
        return switch (value) {
            case null -> "null";
            case CharSequence text -> quote(text.toString());
            case Enum<?> constant -> quote(constant.name());
            case Boolean flag -> flag.toString();
            case Number number when Double.isFinite(number.doubleValue()) -> number.toString();
            case Map<?, ?> map ->
                map.entrySet().stream()
                        .map(entry -> quote(String.valueOf(entry.getKey())) + ":" + json(entry.getValue()))
                        .collect(Collectors.joining(",", "{", "}"));
            case Collection<?> items -> items.stream().map(Problem::json).collect(Collectors.joining(",", "[", "]"));
            default ->
                throw new IllegalArgumentException(
                        "JSON has no form for the " + value.getClass().getSimpleName() + " " + value
                                + ": pass text, a finite number, a boolean, a map or a collection");
        };
    }
}
