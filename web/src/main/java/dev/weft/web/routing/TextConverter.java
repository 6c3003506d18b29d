package dev.weft.web.routing;

import java.lang.invoke.MethodType;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Turns a path segment or a form's field into a value of your own type, and back. Immutable.
 *
 * {@snippet :
 * var zone = TextConverter.of(ZoneId.class, "a time zone", ZoneId::of, ZoneId::getId);
 * Route1<ZoneId> clock = Route.path("/clocks").value("zone", zone);
 * Form<Meeting> form = Form.builder(Meeting.class).converter(zone).build();
 * }
 *
 * @param <T> the type of the value
 */
public final class TextConverter<T> {
    private final Class<T> type;
    private final String expected;
    private final Function<String, ? extends @Nullable T> parse;
    private final Function<? super T, String> format;

    @SuppressWarnings("unchecked") // The class of a primitive has its wrapper as the type argument.
    private TextConverter(
            Class<T> type,
            String expected,
            Function<String, ? extends @Nullable T> parse,
            Function<? super T, String> format) {
        this.type = (Class<T>) MethodType.methodType(type).wrap().returnType();
        this.expected = expected;
        this.parse = parse;
        this.format = format;
    }

    /**
     * Makes a converter from two functions without side effects.
     *
     * @param expected completes "must be ..." in a form's error, such as {@code an email address}
     * @param parse gets decoded text. To refuse it, it throws a {@link RuntimeException} or returns null: a route then
     *     does not match, and a field is reported
     * @param format returns text that is not yet encoded
     */
    public static <T> TextConverter<T> of(
            Class<T> type,
            String expected,
            Function<String, ? extends @Nullable T> parse,
            Function<? super T, String> format) {
        return new TextConverter<>(type, expected, parse, format);
    }

    /** Returns the class of the values, which is never a primitive one. */
    public Class<T> type() {
        return type;
    }

    /** Returns the words that complete "must be ...". */
    public String expected() {
        return expected;
    }

    /** Returns the value, or nothing if the text is refused. */
    public Optional<T> parse(String text) {
        try {
            return Optional.ofNullable(parse.apply(text));
        } catch (RuntimeException refused) {
            return Optional.empty();
        }
    }

    /** Returns text that {@link #parse} reads back. */
    public String format(T value) {
        return format.apply(value);
    }
}
