package dev.weft.web.forms;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * How a field's text becomes a value, and back.
 *
 * @param expected completes "must be ..."
 * @param parse throws or returns null to refuse
 */
record TextType(String expected, Function<String, ? extends @Nullable Object> parse, Function<Object, String> format) {
    private static final TextType STRING = new TextType("text", text -> text, Object::toString);

    // Lengths and exponents are bounded, since arithmetic on big numbers takes more than linear time.
    private static final Pattern WHOLE = Pattern.compile("[+-]?[0-9]{1,1000}");
    private static final Pattern DECIMAL =
            Pattern.compile("[+-]?[0-9]{0,1000}+(\\.[0-9]{0,1000}+)?([eE][+-]?[0-9]{1,3})?");
    private static final Pattern ID = Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");
    private static final Map<Class<?>, TextType> KNOWN = known();

    /** Returns null for a type that needs the user's help. */
    static @Nullable TextType of(Class<?> type) {
        return type.isEnum() ? enumeration(type) : KNOWN.get(type);
    }

    /** Also drops the no-break spaces that come along when a value is pasted. */
    static String trim(String text) {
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

    Object read(String text) throws FormField.Invalid {
        Object value;
        try {
            value = equals(STRING) ? text : parse.apply(trim(text));
        } catch (RuntimeException refused) {
            value = null;
        }
        if (value == null) {
            throw new FormField.Invalid("must be " + expected);
        }
        return value;
    }

    private static Map<Class<?>, TextType> known() {
        var types = new HashMap<Class<?>, TextType>();
        types.put(String.class, STRING);
        types.put(Boolean.class, plain("true or false", TextType::flag));
        types.put(Byte.class, whole(Byte.MIN_VALUE, Byte.MAX_VALUE, Byte::valueOf));
        types.put(Short.class, whole(Short.MIN_VALUE, Short.MAX_VALUE, Short::valueOf));
        types.put(Integer.class, whole(Integer.MIN_VALUE, Integer.MAX_VALUE, Integer::valueOf));
        types.put(Long.class, whole(Long.MIN_VALUE, Long.MAX_VALUE, Long::valueOf));
        types.put(BigInteger.class, matching(WHOLE, "a whole number", BigInteger::new));
        String number = "a number such as 1234.5";
        types.put(Float.class, matching(DECIMAL, number, text -> finite(Float.valueOf(text))));
        types.put(Double.class, matching(DECIMAL, number, text -> finite(Double.valueOf(text))));
        types.put(BigDecimal.class, matching(DECIMAL, number, BigDecimal::new));
        types.put(UUID.class, matching(ID, "a UUID", UUID::fromString));
        types.put(LocalDate.class, plain("a date such as 2030-12-31", LocalDate::parse));
        types.put(LocalTime.class, plain("a time such as 23:59", LocalTime::parse));
        types.put(YearMonth.class, plain("a month such as 2030-12", YearMonth::parse));
        types.put(LocalDateTime.class, plain("a date and time such as 2030-12-31T23:59", LocalDateTime::parse));
        String moment = "a date and time with an offset, such as 2030-12-31T23:59Z";
        types.put(OffsetDateTime.class, plain(moment, TextType::moment));
        types.put(Instant.class, plain(moment, text -> moment(text).toInstant()));
        types.put(Duration.class, plain("a duration such as PT1H30M", Duration::parse));
        return Map.copyOf(types);
    }

    private static TextType plain(String expected, Function<String, ? extends @Nullable Object> parse) {
        return new TextType(expected, parse, Object::toString);
    }

    private static TextType matching(
            Pattern syntax, String expected, Function<String, ? extends @Nullable Object> parse) {
        return plain(expected, text -> syntax.matcher(text).matches() ? parse.apply(text) : null);
    }

    private static TextType whole(long least, long most, Function<String, ?> parse) {
        return matching(WHOLE, "a whole number from " + least + " to " + most, parse);
    }

    private static TextType enumeration(Class<?> type) {
        List<Enum<?>> constants = Arrays.stream(type.getEnumConstants())
                .<Enum<?>>map(Enum.class::cast)
                .toList();
        return new TextType(
                constants.stream().map(Enum::name).collect(joining(", ", "one of ", "")),
                text -> constant(constants, text),
                value -> ((Enum<?>) value).name());
    }

    private static @Nullable Enum<?> constant(List<Enum<?>> constants, String name) {
        Enum<?> similar = null;
        for (Enum<?> constant : constants) {
            if (constant.name().equals(name)) {
                return constant;
            }
            if (similar == null && constant.name().equalsIgnoreCase(name)) {
                similar = constant;
            }
        }
        return similar;
    }

    private static @Nullable Boolean flag(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "true", "on", "yes", "1" -> true;
            case "false", "off", "no", "0" -> false;
            default -> null;
        };
    }

    private static @Nullable Number finite(Number value) {
        return Double.isFinite(value.doubleValue()) ? value : null;
    }

    /** The plus of an offset arrives as a space when it is typed into a URL. */
    private static OffsetDateTime moment(String text) {
        return OffsetDateTime.parse(text.replace(' ', '+'));
    }

    private static boolean isBlank(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c);
    }
}
