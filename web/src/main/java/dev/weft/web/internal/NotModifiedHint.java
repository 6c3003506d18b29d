package dev.weft.web.internal;

import dev.weft.server.AttributeKey;
import dev.weft.server.Request;
import dev.weft.server.Response;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Tells the compression filter what the 200 would have been that a 304 stands for. The filter needs the type and the length to
 * choose the ETag, and a 304 shows neither.
 */
public final class NotModifiedHint {
    private static final AttributeKey<NotModifiedHint> KEY = AttributeKey.of("hint about a 304");

    private volatile @Nullable Response full;

    public NotModifiedHint() {}

    /** Gives the headers of the 200, with its Content-Length, if a filter further out has asked for them. */
    public static void give(Request request, Supplier<Response> full) {
        request.attribute(KEY).ifPresent(hint -> hint.full = full.get());
    }

    /** Returns the request, such that a handler further in can give this hint. */
    public Request askIn(Request request) {
        return request.withAttribute(KEY, this);
    }

    public Optional<Response> full() {
        return Optional.ofNullable(full);
    }
}
