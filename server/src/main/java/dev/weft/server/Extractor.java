package dev.weft.server;

import dev.weft.bytes.Bytes;

/**
 * Takes a typed value from a request, or refuses the request. A handler that needs the value cannot be called without it:
 *
 * {@snippet :
 * Extractor<String> key = request -> request.header("X-Key")
 *         .orElseThrow(() -> new HttpException(Status.BAD_REQUEST, "X-Key is missing."));
 * Handler handler = key.then((request, value) -> Response.text(value));
 * }
 *
 * <p>The classes of what {@link #then}, {@link #map}, {@link #once}, {@link #into} and {@link #asFilter} return are not specified.
 *
 * @param <T> the type of the value
 */
@FunctionalInterface
public interface Extractor<T> {
    /** A {@link Handler} that also gets the value. */
    @FunctionalInterface
    interface ValueHandler<T> {
        Response handle(Request request, T value) throws Exception;
    }

    /** A step from one value to another, which may refuse the request in its turn. */
    @FunctionalInterface
    interface Mapping<T, U> {
        U apply(T value) throws Exception;
    }

    /** Returns the one extractor of the {@linkplain Request#text body as text}. */
    static Extractor<String> text() {
        return WholeBody.TEXT;
    }

    /** Returns the one extractor of the {@linkplain Request#bytes body as bytes}. */
    static Extractor<Bytes> bytes() {
        return WholeBody.BYTES;
    }

    /**
     * Returns the value.
     *
     * @throws HttpException to refuse the request
     */
    T extract(Request request) throws Exception;

    /** Returns a handler that extracts the value, and passes it on. */
    default Handler then(ValueHandler<? super T> handler) {
        return request -> handler.handle(request, extract(request));
    }

    /** Returns an extractor of what the mapping makes of this one's value. */
    default <U> Extractor<U> map(Mapping<? super T, ? extends U> mapping) {
        return request -> mapping.apply(extract(request));
    }

    /**
     * Returns an extractor that runs this one at most once for a request, however often it is asked. Keep the result in a
     * constant or a field, since each call of this method makes an extractor with a memory of its own.
     *
     * <p>Later callers get the same value, or the same exception. That holds for all requests that are derived from the one that
     * the server received, even if a filter has changed what this extractor reads. A thread that asks during the run waits for
     * it. A run that ends in an interrupt or an {@link Error} is not remembered.
     *
     * <p>If a test calls a handler directly, and not through {@code Reply}, a request with another method, target, header or
     * body counts as a new request.
     */
    default Extractor<T> once() {
        return new OnceExtractor<>(this);
    }

    /** Returns a filter that refuses what this refuses, and otherwise attaches the value for the handlers further in. */
    default Filter into(AttributeKey<T> attribute) {
        return next -> then((request, value) -> next.handle(request.withAttribute(attribute, value)));
    }

    /** Returns a filter that refuses what this refuses, and drops the value: a login for routes that need no user. */
    default Filter asFilter() {
        return next -> then((request, _) -> next.handle(request));
    }
}
