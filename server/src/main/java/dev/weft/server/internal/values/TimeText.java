package dev.weft.server.internal.values;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a date or time in ISO 8601, each of which may be missing. Knowing which parts were sent lets a reader say
 * what is missing or would be lost.
 *
 * <pre>
 * text   = date / [ date ( "T" / " " ) ] time [ offset [ "[" zone "]" ] ]
 * date   = [ sign ] 4*9DIGIT "-" 2DIGIT "-" 2DIGIT
 * time   = 2DIGIT ":" 2DIGIT [ ":" 2DIGIT [ ( "." / "," ) *9DIGIT ] ]
 * offset = "Z" / sign 2DIGIT [ [ ":" ] 2DIGIT [ [ ":" ] 2DIGIT ] ]
 * </pre>
 */
record TimeText(
        @Nullable LocalDate date,
        @Nullable LocalTime time,
        @Nullable ZoneOffset offset,
        @Nullable ZoneId zone) {

    private static final TimeText NO_PARTS = new TimeText(null, null, null, null);

    /**
     * Returns the parts. Text with another syntax has none.
     *
     * @throws InvalidValueException if the syntax is right, but there is no such day, time or zone
     */
    static TimeText parse(String text) {
        var scanner = new Scanner(text);
        try {
            TimeText parts = scanner.readAll();
            return scanner.isAtEnd() ? parts : NO_PARTS;
        } catch (DateTimeException e) {
            if (scanner.malformed) {
                return NO_PARTS;
            }
            throw Times.doesNotExist();
        }
    }

    private static final class Scanner {
        private static final int MAX_DIGITS = 9;

        private final String text;
        private int at;
        private boolean malformed;

        Scanner(String text) {
            this.text = text;
        }

        boolean isAtEnd() {
            return !malformed && at == text.length();
        }

        TimeText readAll() {
            LocalDate date = text.startsWith(":", 2) ? null : readDate();
            if (date != null && !skip('T') && !skip('t') && !skip(' ')) {
                return new TimeText(date, null, null, null);
            }
            LocalTime time = readTime();
            ZoneOffset offset = at < text.length() ? readOffset() : null;
            return new TimeText(date, time, offset, skip('[') ? readZone() : null);
        }

        private LocalDate readDate() {
            boolean negative = skip('-');
            boolean signed = negative || skip('+');
            int year = readDigits(4, signed ? MAX_DIGITS : 4);
            require(skip('-'));
            int month = readDigits(2, 2);
            require(skip('-'));
            return LocalDate.of(negative ? -year : year, month, readDigits(2, 2));
        }

        private LocalTime readTime() {
            int hour = readDigits(2, 2);
            require(skip(':'));
            int minute = readDigits(2, 2);
            if (!skip(':')) {
                return LocalTime.of(hour, minute);
            }
            int second = readDigits(2, 2);
            return LocalTime.of(hour, minute, second, skip('.') || skip(',') ? readNanos() : 0);
        }

        private int readNanos() {
            int first = at;
            int fraction = readDigits(0, MAX_DIGITS);
            return fraction * Math.powExact(10, MAX_DIGITS - (at - first));
        }

        private ZoneOffset readOffset() {
            if (skip('Z') || skip('z')) {
                return ZoneOffset.UTC;
            }
            int sign = skip('-') ? -1 : 1;
            // The plus of an offset arrives as a space when it is typed into a URL.
            require(sign < 0 || skip('+') || skip(' '));
            int hours = readDigits(2, 2);
            int minutes = readOffsetPart();
            return ZoneOffset.ofHoursMinutesSeconds(sign * hours, sign * minutes, sign * readOffsetPart());
        }

        private int readOffsetPart() {
            return skip(':') || Numbers.skipDigits(text, at) > at ? readDigits(2, 2) : 0;
        }

        private ZoneId readZone() {
            require(text.endsWith("]"));
            String id = text.substring(at, Math.max(at, text.length() - 1));
            at = text.length();
            return ZoneId.of(id);
        }

        private int readDigits(int min, int max) {
            int end = Math.min(Numbers.skipDigits(text, at), at + max);
            require(end - at >= min);
            int value = 0;
            while (at < end) {
                value = value * 10 + (text.charAt(at++) - '0');
            }
            return value;
        }

        private boolean skip(char wanted) {
            boolean found = at < text.length() && text.charAt(at) == wanted;
            if (found) {
                at++;
            }
            return found;
        }

        private void require(boolean holds) {
            malformed |= !holds;
        }
    }
}
