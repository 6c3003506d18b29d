package dev.weft.web.routing;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Turns a path segment into a value of your own type, and back.
 *
 * {@snippet :
 * var day = Converter.of("date", LocalDate::parse, LocalDate::toString);
 * }
 *
 * @param <T> the type of the value
 */
public final class Converter<T> {
    private final String typeName;
    private final Function<String, ? extends @Nullable T> parse;
    private final Function<? super T, String> format;

    private Converter(
            String typeName, Function<String, ? extends @Nullable T> parse, Function<? super T, String> format) {
        this.typeName = typeName;
        this.parse = parse;
        this.format = format;
    }

    /**
     * Makes a converter from two functions without side effects.
     *
     * @param typeName stands for the type where a route is printed
     * @param parse gets decoded text; it throws a {@link RuntimeException} or returns null if the route should not match
     * @param format returns text that is not yet encoded
     */
    public static <T> Converter<T> of(
            String typeName, Function<String, ? extends @Nullable T> parse, Function<? super T, String> format) {
        return new Converter<>(typeName, parse, format);
    }

    public String typeName() {
        return typeName;
    }

    @Nullable
    T parse(String segment) {
        try {
            return parse.apply(segment);
        } catch (RuntimeException noMatch) {
            return null;
        }
    }

    String format(T value) {
        return format.apply(value);
    }
}
