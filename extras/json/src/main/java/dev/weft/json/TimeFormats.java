package dev.weft.json;

import com.fasterxml.jackson.annotation.JsonFormat;
import dev.weft.server.internal.values.InvalidValueException;
import dev.weft.server.internal.values.Times;
import dev.weft.server.internal.values.ValueReader;
import dev.weft.server.internal.values.ValueReaders;
import java.text.DateFormat;
import java.text.ParsePosition;
import java.text.SimpleDateFormat;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.YearMonth;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.Calendar;
import java.util.Date;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.util.StdDateFormat;

/** Checks the times that Jackson reads leniently: those with a pattern, and {@code Date} and {@code Calendar}. */
final class TimeFormats {
    private static final Pattern NUMBER = Pattern.compile("[+-]?[0-9]+(\\.[0-9]*)?");

    /** As seconds these would lie after the year 5000, and as microseconds in early 1970. */
    private static final Pattern MILLISECONDS = Pattern.compile("-?[1-9][0-9]{11,12}");

    private static final ValueReader<Instant> INSTANT = Objects.requireNonNull(ValueReaders.find(Instant.class));
    private static final ValueReader<LocalDate> DATE = Objects.requireNonNull(ValueReaders.find(LocalDate.class));
    private static final ValueReader<LocalDateTime> LOCAL =
            Objects.requireNonNull(ValueReaders.find(LocalDateTime.class));
    private static final Pattern DAY = Pattern.compile("[0-9]{4}-[0-9-]{5}");
    private static final Pattern NO_OFFSET = Pattern.compile(".{10}T[0-9:.]+");
    private static final Pattern WEEKDAY = Pattern.compile("[A-Za-z]{3}, .*");

    private TimeFormats() {}

    static boolean isLegacy(Class<?> type) {
        return (Date.class.isAssignableFrom(type) && !type.getName().equals("java.sql.Time"))
                || Calendar.class.isAssignableFrom(type);
    }

    static boolean isNumber(String text) {
        return NUMBER.matcher(text).matches();
    }

    static boolean isMilliseconds(String text) {
        return MILLISECONDS.matcher(text).matches();
    }

    static InvalidValueException mismatch(JsonFormat.Value format) {
        return new InvalidValueException("must be a date or time in the form " + format.getPattern());
    }

    static DateTimeFormatter formatter(JsonFormat.Value format, DeserializationContext context) {
        return new DateTimeFormatterBuilder()
                .parseCaseInsensitive()
                .appendPattern(format.getPattern())
                .toFormatter(locale(format, context));
    }

    /** The JDK moves a day from 29 to 31 back to the month's last. Its strict mode is no remedy, as it refuses yyyy. */
    static void checkDayExists(String text, DateTimeFormatter pattern) {
        if (!text.contains("29") && !text.contains("30") && !text.contains("31")) {
            return;
        }
        TemporalAccessor sent = pattern.parseUnresolved(text, new ParsePosition(0));
        if (sent == null
                || !sent.isSupported(ChronoField.DAY_OF_MONTH)
                || !sent.isSupported(ChronoField.MONTH_OF_YEAR)) {
            return;
        }
        ChronoField year = sent.isSupported(ChronoField.YEAR) ? ChronoField.YEAR : ChronoField.YEAR_OF_ERA;
        if (sent.isSupported(year)
                && sent.getLong(ChronoField.DAY_OF_MONTH)
                        > YearMonth.of(sent.get(year), sent.get(ChronoField.MONTH_OF_YEAR))
                                .lengthOfMonth()) {
            throw Times.doesNotExist();
        }
    }

    static void checkLegacyPattern(String text, JsonFormat.Value format, DeserializationContext context) {
        var strict = new SimpleDateFormat(format.getPattern(), locale(format, context));
        strict.setTimeZone(format.hasTimeZone() ? format.getTimeZone() : context.getTimeZone());
        if (!parsesWhole(strict, text)) {
            throw mismatch(format);
        }
    }

    /** Checks the text of a {@code Date} or a {@code Calendar}. Returns the instant, or null to let Jackson read it. */
    static @Nullable Instant checkLegacy(String sent, JsonFormat.Value format, DeserializationContext context) {
        String text = ValueReader.strip(sent);
        DeserializationConfig config = context.getConfig();
        if (!(config.getDateFormat() instanceof StdDateFormat) || isMilliseconds(text)) {
            return null;
        }
        if (DAY.matcher(text).matches()) {
            DATE.read(text);
        } else if ((format.hasTimeZone() || config.hasExplicitTimeZone())
                && NO_OFFSET.matcher(text).matches()) {
            LOCAL.read(text);
        } else if (!WEEKDAY.matcher(text).matches()
                || !parsesWhole(new SimpleDateFormat("EEE, dd MMM yyyy HH:mm:ss zzz", Locale.US), text)) {
            Instant instant = INSTANT.read(text);
            if (Math.abs(instant.getEpochSecond()) >= Long.MAX_VALUE / 1000) {
                throw Times.doesNotExist();
            }
            // Date counts the days before 1582 by the Julian calendar, and only Jackson reads those as it writes them.
            return text.compareTo("1583") < 0 ? null : instant;
        }
        return null;
    }

    private static boolean parsesWhole(DateFormat format, String text) {
        var position = new ParsePosition(0);
        format.setLenient(false);
        return format.parse(text, position) != null && position.getIndex() == text.length();
    }

    private static Locale locale(JsonFormat.Value format, DeserializationContext context) {
        return format.hasLocale() ? format.getLocale() : context.getLocale();
    }
}
