package dev.weft.web.routing;

import java.util.HexFormat;

/** What a part of a route matches, from the most specific to the least. */
enum Kind {
    LITERAL,
    UUID,
    INT,
    LONG,
    CUSTOM,
    STRING,
    REST;

    private static final String UUID_SHAPE = "xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx";

    /** Whether a capture of this kind can take the segment. A custom one has the last word in its converter. */
    boolean accepts(String segment) {
        return switch (this) {
            case UUID -> isUuid(segment);
            case INT -> isInteger(segment, Integer.MIN_VALUE);
            case LONG -> isInteger(segment, Long.MIN_VALUE);
            default -> !segment.isEmpty();
        };
    }

    /** The JDK's parsers would also take a plus sign, and the digits of other scripts. */
    private static boolean isInteger(String text, long least) {
        int first = text.startsWith("-") ? 1 : 0;
        long floor = first == 1 ? least : least + 1;
        long negated = 0;
        for (int i = first; i < text.length(); i++) {
            int digit = text.charAt(i) - '0';
            if (digit < 0 || digit > 9 || negated < (floor + digit) / 10) {
                return false;
            }
            negated = negated * 10 - digit;
        }
        return text.length() > first;
    }

    private static boolean isUuid(String text) {
        if (text.length() != UUID_SHAPE.length()) {
            return false;
        }
        for (int i = 0; i < text.length(); i++) {
            if (UUID_SHAPE.charAt(i) == '-' ? text.charAt(i) != '-' : !HexFormat.isHexDigit(text.charAt(i))) {
                return false;
            }
        }
        return true;
    }
}
