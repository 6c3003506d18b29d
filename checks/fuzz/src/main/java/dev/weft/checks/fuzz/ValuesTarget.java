package dev.weft.checks.fuzz;

import dev.weft.server.internal.values.InvalidValueException;
import dev.weft.server.internal.values.ValueReaders;
import dev.weft.web.routing.TextConverter;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.DayOfWeek;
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
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;

/** The readers of numbers, times and other values, which forms, captures and JSON share. */
final class ValuesTarget implements FuzzTarget {
    private static final List<Class<?>> TYPES = List.of(
            Boolean.class,
            Byte.class,
            Short.class,
            Integer.class,
            Long.class,
            BigInteger.class,
            Float.class,
            Double.class,
            BigDecimal.class,
            UUID.class,
            DayOfWeek.class,
            LocalDate.class,
            LocalTime.class,
            OffsetTime.class,
            YearMonth.class,
            LocalDateTime.class,
            OffsetDateTime.class,
            ZonedDateTime.class,
            Instant.class,
            Duration.class);

    @Override
    public List<byte[]> seeds() {
        return Checks.seedsOf(
                "yes",
                "-128",
                "+1.50e-3",
                "monday",
                "2030-02-28",
                "23:59:58.5+01:00",
                "2030-12",
                "PT1H30M",
                "2030-12-31T23:59",
                "+12030-12-31T23:59:59.123456789-0130",
                "2030-12-31T23:59+01:00[Europe/Paris]",
                "123e4567-e89b-12d3-a456-426614174000");
    }

    @Override
    public void check(byte[] input) {
        String text = Checks.text(input);
        TYPES.forEach(type -> checkRoundTrip(type, text));
        checkAgainstJdk(Long.class, text, Long::valueOf);
        checkAgainstJdk(BigDecimal.class, text, BigDecimal::new);
        checkAgainstJdk(LocalDate.class, text, LocalDate::parse);
        checkAgainstJdk(OffsetDateTime.class, text, OffsetDateTime::parse);
        checkAgainstJdk(Instant.class, text, Instant::parse);
    }

    /** Calls the reader itself, because a converter would hide an exception of the wrong type. */
    private static <T> Optional<T> read(Class<T> type, String text) {
        try {
            return Optional.of(Objects.requireNonNull(ValueReaders.find(type)).read(text));
        } catch (InvalidValueException refused) {
            return Optional.empty();
        }
    }

    private static <T> void checkRoundTrip(Class<T> type, String text) {
        // A decimal of very many digits may be written with more than the reader takes.
        read(type, text)
                .map(TextConverter.of(type)::format)
                .filter(written -> written.length() < 1000)
                .ifPresent(written ->
                        Checks.requireSame(read(type, text), read(type, written), "a value survives a round trip"));
    }

    private static <T> void checkAgainstJdk(Class<T> type, String text, Function<String, T> parser) {
        Optional<T> jdk = TextConverter.of(type, "", parser, String::valueOf).parse(text);
        Optional<T> own = read(type, text);
        Checks.require(jdk.isEmpty() || own.isEmpty() || jdk.equals(own), "a value is what the JDK reads");
    }
}
