package dev.weft.server.internal.values;

import java.lang.invoke.MethodType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.YearMonth;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** The table of the types that Weft reads without the program's help. */
public final class ValueReaders {
    /** Longer text is refused unread, because parsing a big number takes more than linear time. */
    private static final int MAX_LENGTH = 2048;

    private static final String NUMBER = "a number such as 1234.5";
    private static final String MOMENT = "a date and time with an offset, such as 2030-12-31T23:59Z";

    private static final List<ValueReader<?>> ALL = List.of(
            reader(Boolean.class, "true or false", ValueReaders::parseBoolean),
            whole(Byte.class, Byte.MIN_VALUE, Byte.MAX_VALUE, value -> (byte) value),
            whole(Short.class, Short.MIN_VALUE, Short.MAX_VALUE, value -> (short) value),
            whole(Integer.class, Integer.MIN_VALUE, Integer.MAX_VALUE, value -> (int) value),
            whole(Long.class, Long.MIN_VALUE, Long.MAX_VALUE, value -> value),
            reader(BigInteger.class, "a whole number", Numbers::parseBigInteger),
            reader(Float.class, NUMBER, text -> Numbers.parseDecimal(text, Float::valueOf)),
            reader(Double.class, NUMBER, text -> Numbers.parseDecimal(text, Double::valueOf)),
            reader(BigDecimal.class, NUMBER, text -> Numbers.parseDecimal(text, BigDecimal::new)),
            reader(UUID.class, "a UUID", Uuids::parse),
            reader(LocalDate.class, "a date such as 2030-12-31", Times::parseDate),
            reader(LocalTime.class, "a time such as 23:59", Times::parseTime),
            reader(OffsetTime.class, "a time with an offset, such as 23:59Z", Times::parseOffsetTime),
            reader(YearMonth.class, "a month such as 2030-12", text -> Times.orNull(text, YearMonth::parse)),
            reader(LocalDateTime.class, "a date and time such as 2030-12-31T23:59", Times::parseDateTime),
            reader(OffsetDateTime.class, MOMENT, Times::parseOffsetDateTime),
            reader(ZonedDateTime.class, MOMENT, Times::parseZonedDateTime),
            reader(Instant.class, MOMENT, Times::parseInstant),
            reader(Duration.class, "a duration such as PT1H30M", text -> Times.orNull(text, Duration::parse)));

    private ValueReaders() {}

    /** Returns the reader of a type, which may be primitive, or null if there is none. */
    @SuppressWarnings("unchecked") // The reader was chosen by its type.
    public static <T> @Nullable ValueReader<T> find(Class<T> type) {
        if (type.isEnum()) {
            return EnumSpellings.namesFirst(type).reader();
        }
        Class<T> boxed = boxed(type);
        for (ValueReader<?> reader : ALL) {
            if (reader.type() == boxed) {
                return (ValueReader<T>) reader;
            }
        }
        return null;
    }

    /** Returns the wrapper of a primitive class, and any other class as it is. */
    @SuppressWarnings("unchecked") // The class of a primitive has its wrapper as the type argument.
    public static <T> Class<T> boxed(Class<T> type) {
        return (Class<T>) MethodType.methodType(type).wrap().returnType();
    }

    private static <T> ValueReader<T> reader(
            Class<T> type, String expected, Function<String, ? extends @Nullable T> parser) {
        Function<String, @Nullable T> bounded = text -> text.length() > MAX_LENGTH ? null : parser.apply(text);
        return new ValueReader<>(type, expected, bounded, Object::toString);
    }

    private static <T> ValueReader<T> whole(Class<T> type, long min, long max, LongFunction<T> narrow) {
        Function<String, @Nullable T> parser =
                text -> Numbers.isWhole(text, min) ? narrow.apply(Long.parseLong(text)) : null;
        return reader(type, "a whole number from " + min + " to " + max, parser);
    }

    private static @Nullable Boolean parseBoolean(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "true", "on", "yes", "1" -> true;
            case "false", "off", "no", "0" -> false;
            default -> null;
        };
    }
}
