package dev.weft.protocol;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The date format of HTTP, such as {@code Sun, 06 Nov 1994 08:49:37 GMT}. */
public final class HttpDate {
    private static final String DAYS = "MonTueWedThuFriSatSun";
    private static final String MONTHS = "JanFebMarAprMayJunJulAugSepOctNovDec";
    private static final long START_OF_YEAR_0 = -62_167_219_200L;
    private static final long START_OF_YEAR_10000 = 253_402_300_800L;

    private HttpDate() {}

    /**
     * Writes the instant, without its fraction of a second.
     *
     * @throws IllegalArgumentException if its year does not fit four digits
     */
    public static String format(Instant instant) {
        if (instant.getEpochSecond() < START_OF_YEAR_0 || instant.getEpochSecond() >= START_OF_YEAR_10000) {
            throw new IllegalArgumentException("an HTTP date has a year of four digits, unlike " + instant);
        }
        // DateTimeFormatter would load its locale data here, which would delay a server's first response.
        var time = LocalDateTime.ofEpochSecond(instant.getEpochSecond(), 0, ZoneOffset.UTC);
        var text = new StringBuilder(29);
        name(text, DAYS, time.getDayOfWeek().getValue()).append(", ");
        twoDigits(text, time.getDayOfMonth()).append(' ');
        name(text, MONTHS, time.getMonthValue()).append(' ');
        twoDigits(text, time.getYear() / 100);
        twoDigits(text, time.getYear() % 100).append(' ');
        twoDigits(text, time.getHour()).append(':');
        twoDigits(text, time.getMinute()).append(':');
        return twoDigits(text, time.getSecond()).append(" GMT").toString();
    }

    /**
     * Reads any of the three forms of RFC 9110, section 5.6.7, or returns nothing.
     *
     * @param now decides the century of a two-digit year, which is at most 50 years later
     */
    public static Optional<Instant> parse(String text, Instant now) {
        for (Pattern form : Forms.ALL) {
            Matcher date = form.matcher(text);
            if (date.matches()) {
                try {
                    return Optional.of(instant(date, now));
                } catch (DateTimeException e) {
                    break;
                }
            }
        }
        return Optional.empty();
    }

    private static Instant instant(Matcher date, Instant now) {
        int year = number(date, "year");
        if (date.group("year").length() == 2) {
            int latest = now.atOffset(ZoneOffset.UTC).getYear() + 50;
            year = latest - Math.floorMod(latest - year, 100);
        }
        int second = number(date, "second");
        return LocalDateTime.of(
                        year,
                        MONTHS.indexOf(date.group("month")) / 3 + 1,
                        number(date, "day"),
                        number(date, "hour"),
                        number(date, "minute"),
                        second == 60 ? 59 : second)
                .toInstant(ZoneOffset.UTC);
    }

    private static int number(Matcher date, String group) {
        return Integer.parseInt(date.group(group).strip());
    }

    /** These patterns are compiled on first use, since a server may never read a date. */
    private static final class Forms {
        private static final String MONTH = "(?<month>Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)";
        private static final String TIME = " (?<hour>\\d\\d):(?<minute>\\d\\d):(?<second>\\d\\d) ";
        static final List<Pattern> ALL = List.of(
                Pattern.compile("[A-Z][a-z]{2}, (?<day>\\d\\d?) " + MONTH + " (?<year>\\d{4})" + TIME + "GMT"),
                Pattern.compile("[A-Z][a-z]{2,5}day, (?<day>\\d\\d)-" + MONTH + "-(?<year>\\d\\d)" + TIME + "GMT"),
                Pattern.compile("[A-Z][a-z]{2} " + MONTH + " (?<day>[ \\d]\\d)" + TIME + "(?<year>\\d{4})"));
    }

    private static StringBuilder name(StringBuilder text, String names, int ordinal) {
        return text.append(names, 3 * ordinal - 3, 3 * ordinal);
    }

    private static StringBuilder twoDigits(StringBuilder text, int value) {
        return text.append(value / 10).append(value % 10);
    }
}
