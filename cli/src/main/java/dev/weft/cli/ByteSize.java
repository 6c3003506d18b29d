package dev.weft.cli;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Parses the value of an option that takes a size, such as {@code 500k} or {@code 2 GiB}. Units are powers of 1,024.
 */
final class ByteSize {
    private static final Pattern SIZE = Pattern.compile("(\\d{1,18}) ?(?:([KMGT])I?)?B?");

    private ByteSize() {}

    static long parse(String option, String text) {
        Matcher size = SIZE.matcher(text.strip().toUpperCase(Locale.ROOT));
        if (size.matches()) {
            long count = Long.parseLong(size.group(1));
            int shift = size.group(2) == null ? 0 : 10 + 10 * "KMGT".indexOf(size.group(2));
            if (count <= Long.MAX_VALUE >> shift) {
                return count << shift;
            }
        }
        throw new IllegalArgumentException(option + " must be a size such as 500k, 10M or 2G, not '" + text + "'");
    }
}
