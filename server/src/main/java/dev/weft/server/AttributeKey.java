package dev.weft.server;

/**
 * The key of a typed value that travels with a {@link Request}. Keys are told apart by identity, so keep one in a constant.
 * As an extractor, it gives the value that a filter has attached.
 *
 * @param <T> the type of the value
 */
public final class AttributeKey<T> implements Extractor<T> {
    private final String name;

    private AttributeKey(String name) {
        this.name = name;
    }

    /** Makes a new key. The name is only for messages. */
    public static <T> AttributeKey<T> of(String name) {
        return new AttributeKey<>(name);
    }

    /**
     * Returns the value, as {@link Request#require} does. Where it may be absent, use {@link Request#attribute}.
     *
     * @throws IllegalStateException if there is none, which is the program's fault and not the client's
     */
    @Override
    public T extract(Request request) {
        return request.attribute(this)
                .orElseThrow(() -> new IllegalStateException("the request has no attribute '" + name
                        + "': put the filter that attaches it before this handler"));
    }

    @Override
    public String toString() {
        return name;
    }
}
