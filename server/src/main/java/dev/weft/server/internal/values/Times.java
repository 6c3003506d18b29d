package dev.weft.server.internal.values;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads dates and times. No part that the client sent is dropped, and no part that it left out is guessed. */
public final class Times {
    private Times() {}

    /** Returns the refusal of a day such as 31 February. */
    public static InvalidValueException doesNotExist() {
        return new InvalidValueException("names a day, time or zone that does not exist");
    }

    static @Nullable LocalDate parseDate(String text) {
        TimeText parts = TimeText.parse(text);
        LocalDate date = parts.date();
        LocalTime time = parts.time();
        if (date != null && (parts.offset() != null || (time != null && !time.equals(LocalTime.MIDNIGHT)))) {
            throw new InvalidValueException("must be a date with no time or offset, such as 2030-12-31");
        }
        return date;
    }

    static @Nullable LocalTime parseTime(String text) {
        TimeText parts = TimeText.parse(text);
        if (parts.date() != null || parts.offset() != null) {
            throw new InvalidValueException("must be a time with no date or offset, such as 23:59");
        }
        return parts.time();
    }

    static @Nullable OffsetTime parseOffsetTime(String text) {
        TimeText parts = TimeText.parse(text);
        LocalTime time = parts.time();
        return time == null || parts.date() != null || parts.zone() != null ? null : time.atOffset(offsetOf(parts));
    }

    static @Nullable LocalDateTime parseDateTime(String text) {
        TimeText parts = TimeText.parse(text);
        LocalDateTime local = dateTimeOf(parts);
        if (local != null && parts.offset() != null) {
            throw new InvalidValueException("must be a date and time with no offset, such as 2030-12-31T23:59");
        }
        return local;
    }

    static @Nullable OffsetDateTime parseOffsetDateTime(String text) {
        TimeText parts = TimeText.parse(text);
        LocalDateTime local = dateTimeOf(parts);
        return local == null ? null : local.atOffset(offsetOf(parts));
    }

    static @Nullable ZonedDateTime parseZonedDateTime(String text) {
        TimeText parts = TimeText.parse(text);
        LocalDateTime local = dateTimeOf(parts);
        if (local == null) {
            return null;
        }
        ZoneOffset offset = offsetOf(parts);
        ZoneId zone = Objects.requireNonNullElse(parts.zone(), offset);
        try {
            return ZonedDateTime.ofInstant(local, offset, zone);
        } catch (DateTimeException beyondTheLastYear) {
            throw doesNotExist();
        }
    }

    /** Falls back on the JDK, which also reads 24:00:00, a leap second, and the years that only an instant can have. */
    static @Nullable Instant parseInstant(String text) {
        try {
            OffsetDateTime moment = parseOffsetDateTime(text);
            return moment == null ? orNull(text, Instant::parse) : moment.toInstant();
        } catch (InvalidValueException refusal) {
            Instant instant = orNull(text, Instant::parse);
            if (instant == null) {
                throw refusal;
            }
            return instant;
        }
    }

    static <T> @Nullable T orNull(String text, Function<String, T> parser) {
        try {
            return parser.apply(text);
        } catch (DateTimeException | ArithmeticException malformed) {
            return null;
        }
    }

    private static @Nullable LocalDateTime dateTimeOf(TimeText parts) {
        LocalDate date = parts.date();
        LocalTime time = parts.time();
        return date == null || time == null ? null : date.atTime(time);
    }

    private static ZoneOffset offsetOf(TimeText parts) {
        ZoneOffset offset = parts.offset();
        if (offset == null) {
            throw new InvalidValueException("needs an offset after the time, such as Z or +01:00");
        }
        return offset;
    }
}
