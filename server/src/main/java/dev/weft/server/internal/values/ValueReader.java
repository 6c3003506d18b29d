package dev.weft.server.internal.values;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Reads one type from a client's text, and writes it back.
 *
 * @param type is never a primitive class
 * @param expected completes "must be ..."
 * @param parser gets text without blanks around it. It returns null for text that is not what is expected, and throws an
 *     {@link InvalidValueException} if it knows a more exact cause
 * @param <T> the type of the value
 */
public record ValueReader<T>(
        Class<T> type,
        String expected,
        Function<String, ? extends @Nullable T> parser,
        Function<? super T, String> formatter) {

    /**
     * Returns the value. Blanks around the text are ignored.
     *
     * @throws InvalidValueException if the text is no value of the type
     */
    public T read(String text) {
        T value = parser.apply(strip(text));
        if (value == null) {
            throw new InvalidValueException("must be " + expected);
        }
        return value;
    }

    /** Returns text that {@link #read} reads back. */
    public String format(Object value) {
        return formatter.apply(type.cast(value));
    }

    /** Drops the blanks around text, including the no-break spaces that come along when a value is pasted. */
    public static String strip(String text) {
        int from = 0;
        int to = text.length();
        while (from < to && isBlank(text.charAt(from))) {
            from++;
        }
        while (from < to && isBlank(text.charAt(to - 1))) {
            to--;
        }
        return text.substring(from, to);
    }

    private static boolean isBlank(char c) {
        return (c <= ' ' || c > '~') && (Character.isWhitespace(c) || Character.isSpaceChar(c));
    }
}
