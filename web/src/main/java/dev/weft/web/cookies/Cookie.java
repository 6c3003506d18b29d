package dev.weft.web.cookies;

import dev.weft.protocol.Status;
import dev.weft.server.Extractor;
import dev.weft.server.HttpException;
import dev.weft.server.Request;
import java.util.Optional;
import java.util.function.Function;

/**
 * Extracts the value of the first cookie with a name, as {@link Cookies#of} reads it.
 *
 * @param <T> {@code String}, or {@code Optional<String>}
 */
public final class Cookie<T> implements Extractor<T> {
    private final String name;
    private final boolean required;
    private final Function<Optional<String>, T> finish;

    private Cookie(String name, boolean required, Function<Optional<String>, T> finish) {
        this.name = name;
        this.required = required;
        this.finish = finish;
    }

    /** Refuses a request without the cookie with a 400. */
    public static Cookie<String> required(String name) {
        return new Cookie<>(
                name,
                true,
                value -> value.orElseThrow(
                        () -> new HttpException(Status.BAD_REQUEST, "The cookie '" + name + "' is missing.")));
    }

    /** Never refuses. */
    public static Cookie<Optional<String>> optional(String name) {
        return new Cookie<>(name, false, value -> value);
    }

    public String name() {
        return name;
    }

    public boolean isRequired() {
        return required;
    }

    @Override
    public T extract(Request request) {
        return finish.apply(Cookies.of(request).get(name));
    }
}
