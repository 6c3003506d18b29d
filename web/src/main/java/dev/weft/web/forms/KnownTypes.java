package dev.weft.web.forms;

import static java.util.stream.Collectors.joining;

import dev.weft.web.routing.TextConverter;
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
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The converters of the types that a form reads without the user's help. */
final class KnownTypes {
    /** The one converter that gets its text with the blanks around it. */
    static final TextConverter<String> STRING = plain(String.class, "text", text -> text);

    // Lengths and exponents are bounded, since arithmetic on big numbers takes more than linear time.
    private static final Pattern WHOLE = Pattern.compile("[+-]?[0-9]{1,1000}");
    private static final Pattern DECIMAL =
            Pattern.compile("[+-]?[0-9]{0,1000}+(\\.[0-9]{0,1000}+)?([eE][+-]?[0-9]{1,3})?");
    private static final Pattern ID = Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");
    private static final String NUMBER = "a number such as 1234.5";
    private static final String MOMENT = "a date and time with an offset, such as 2030-12-31T23:59Z";

    private static final List<TextConverter<?>> ALL = List.of(
            STRING,
            plain(Boolean.class, "true or false", KnownTypes::flag),
            whole(Byte.class, Byte.MIN_VALUE, Byte.MAX_VALUE, Byte::valueOf),
            whole(Short.class, Short.MIN_VALUE, Short.MAX_VALUE, Short::valueOf),
            whole(Integer.class, Integer.MIN_VALUE, Integer.MAX_VALUE, Integer::valueOf),
            whole(Long.class, Long.MIN_VALUE, Long.MAX_VALUE, Long::valueOf),
            matching(BigInteger.class, WHOLE, "a whole number", BigInteger::new),
            matching(Float.class, DECIMAL, NUMBER, text -> finite(Float.valueOf(text))),
            matching(Double.class, DECIMAL, NUMBER, text -> finite(Double.valueOf(text))),
            matching(BigDecimal.class, DECIMAL, NUMBER, BigDecimal::new),
            matching(UUID.class, ID, "a UUID", UUID::fromString),
            plain(LocalDate.class, "a date such as 2030-12-31", LocalDate::parse),
            plain(LocalTime.class, "a time such as 23:59", LocalTime::parse),
            plain(YearMonth.class, "a month such as 2030-12", YearMonth::parse),
            plain(LocalDateTime.class, "a date and time such as 2030-12-31T23:59", LocalDateTime::parse),
            plain(OffsetDateTime.class, MOMENT, KnownTypes::moment),
            plain(Instant.class, MOMENT, text -> moment(text).toInstant()),
            plain(Duration.class, "a duration such as PT1H30M", Duration::parse));

    private KnownTypes() {}

    /** Returns null for a type that needs the user's help. */
    static @Nullable TextConverter<?> converter(Class<?> type) {
        return type.isEnum()
                ? enumeration(type)
                : ALL.stream().filter(known -> known.type() == type).findAny().orElse(null);
    }

    private static <T> TextConverter<T> plain(
            Class<T> type, String expected, Function<String, ? extends @Nullable T> parse) {
        return TextConverter.of(type, expected, parse, Object::toString);
    }

    private static <T> TextConverter<T> matching(
            Class<T> type, Pattern syntax, String expected, Function<String, ? extends @Nullable T> parse) {
        Function<String, @Nullable T> checked = text -> syntax.matcher(text).matches() ? parse.apply(text) : null;
        return plain(type, expected, checked);
    }

    private static <T> TextConverter<T> whole(Class<T> type, long least, long most, Function<String, T> parse) {
        return matching(type, WHOLE, "a whole number from " + least + " to " + most, parse);
    }

    private static <T> TextConverter<T> enumeration(Class<T> type) {
        List<Enum<?>> constants = Arrays.stream(type.getEnumConstants())
                .<Enum<?>>map(Enum.class::cast)
                .toList();
        Function<String, @Nullable T> parse = text -> type.cast(constant(constants, text));
        return TextConverter.of(
                type,
                constants.stream().map(Enum::name).collect(joining(", ", "one of ", "")),
                parse,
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

    private static <N extends Number> @Nullable N finite(N value) {
        return Double.isFinite(value.doubleValue()) ? value : null;
    }

    /** The plus of an offset arrives as a space when it is typed into a URL. */
    private static OffsetDateTime moment(String text) {
        return OffsetDateTime.parse(text.replace(' ', '+'));
    }
}
