package dev.weft.server;

/**
 * The key of a typed value that travels with a {@link Request}. Keys are told apart by identity, so keep one in a constant.
 *
 * @param <T> the type of the value
 */
@SuppressWarnings("UnusedTypeParameter") // Request uses it.
public final class Attribute<T> {
    private final String name;

    private Attribute(String name) {
        this.name = name;
    }

    /** Makes a new key. The name is only for messages. */
    public static <T> Attribute<T> named(String name) {
        return new Attribute<>(name);
    }

    @Override
    public String toString() {
        return name;
    }
}
