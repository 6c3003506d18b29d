package dev.weft.web.routing;

import dev.weft.server.internal.values.ValueReader;
import dev.weft.server.internal.values.ValueReaders;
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

    private TextConverter(
            Class<T> type,
            String expected,
            Function<String, ? extends @Nullable T> parse,
            Function<? super T, String> format) {
        this.type = ValueReaders.boxed(type);
        this.expected = expected;
        this.parse = parse;
        this.format = format;
    }

    /**
     * Returns the converter of a number, a boolean, an enum, a UUID, a date or a time. It reads what forms and JSON read.
     *
     * @throws IllegalArgumentException if Weft has no reader for the type
     */
    public static <T> TextConverter<T> of(Class<T> type) {
        ValueReader<T> reader = ValueReaders.find(type);
        if (reader == null) {
            throw new IllegalArgumentException("Weft has no reader for " + type.getName()
                    + ": use TextConverter.of(type, expected, parse, format)");
        }
        return new TextConverter<>(type, reader.expected(), reader::read, reader::format);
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
