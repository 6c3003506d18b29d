package dev.weft.protocol;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;

/** The date format of HTTP, such as {@code Sun, 06 Nov 1994 08:49:37 GMT}. */
public final class HttpDate {
    private static final String DAYS = "MonTueWedThuFriSatSun";
    private static final String MONTHS = "JanFebMarAprMayJunJulAugSepOctNovDec";

    private HttpDate() {}

    /**
     * Writes the instant, without its fraction of a second.
     *
     * @throws IllegalArgumentException if its year does not fit four digits
     */
    public static String format(Instant instant) {
        // Not DateTimeFormatter, which would load its locale data before a server's first response.
        var time = LocalDateTime.ofEpochSecond(instant.getEpochSecond(), 0, ZoneOffset.UTC);
        if (time.getYear() < 0 || time.getYear() > 9999) {
            throw new IllegalArgumentException("an HTTP date has a year of four digits, unlike " + instant);
        }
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

    private static StringBuilder name(StringBuilder text, String names, int ordinal) {
        return text.append(names, 3 * ordinal - 3, 3 * ordinal);
    }

    private static StringBuilder twoDigits(StringBuilder text, int value) {
        return text.append(value / 10).append(value % 10);
    }
}
