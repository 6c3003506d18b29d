package dev.weft.protocol.internal;

/** The character classes of RFC 9110 and RFC 3986. Each test takes a char or a byte, signed or not. */
public final class Grammar {
    private static final boolean[] TOKEN = alphanumericAnd("!#$%&'*+-.^_`|~");
    private static final boolean[] UNRESERVED = alphanumericAnd("-._~");
    private static final boolean[] HOST_NAME = alphanumericAnd("-._~%!$&'()*+,;=");

    private Grammar() {}

    public static boolean isTokenChar(int c) {
        return isIn(TOKEN, c);
    }

    public static boolean isUnreserved(int c) {
        return isIn(UNRESERVED, c);
    }

    /** Whether this is a space or a tab. */
    public static boolean isBlank(int c) {
        return c == ' ' || c == '\t';
    }

    public static boolean isDigit(int c) {
        return c >= '0' && c <= '9';
    }

    public static int toLowerCase(int c) {
        return c >= 'A' && c <= 'Z' ? c + ('a' - 'A') : c;
    }

    /** Returns the value of a hex digit, or -1. */
    public static int hexValue(int c) {
        int lower = toLowerCase(c);
        return isDigit(c) ? c - '0' : lower >= 'a' && lower <= 'f' ? lower - 'a' + 10 : -1;
    }

    /** Whether the text matches {@code token = 1*tchar}. */
    public static boolean isToken(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (!isTokenChar(text.charAt(i))) {
                return false;
            }
        }
        return !text.isEmpty();
    }

    /** Writes the text as {@code token / quoted-string}. */
    public static String tokenOrQuoted(String text) {
        return isToken(text) ? text : '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }

    /** Returns the value of {@code 1*DIGIT}, or -1 if the text is anything else or does not fit a long. */
    public static long decimal(String text) {
        long value = 0;
        for (int i = 0; i < text.length(); i++) {
            int digit = text.charAt(i) - '0';
            if (digit < 0 || digit > 9 || value > (Long.MAX_VALUE - digit) / 10) {
                return -1;
            }
            value = value * 10 + digit;
        }
        return text.isEmpty() ? -1 : value;
    }

    /** Whether the text matches {@code ( "[" IP-literal "]" / reg-name ) [ ":" *DIGIT ]}. The name may be empty. */
    public static boolean isHost(String text) {
        boolean literal = text.startsWith("[");
        int at = literal ? 1 : 0;
        while (at < text.length() && (isIn(HOST_NAME, text.charAt(at)) || (literal && text.charAt(at) == ':'))) {
            at++;
        }
        if (literal && (at == 1 || !text.startsWith("]", at++))) {
            return false;
        }
        if (text.startsWith(":", at)) {
            do {
                at++;
            } while (at < text.length() && isDigit(text.charAt(at)));
        }
        return at == text.length();
    }

    /** Returns the text with its control characters escaped, so that it cannot forge a line of a log. */
    public static String printable(String text) {
        var result = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (Character.isISOControl(c)) {
                result.append("\\x").append(Character.forDigit(c >> 4, 16)).append(Character.forDigit(c & 15, 16));
            } else {
                result.append(c);
            }
        }
        return result.toString();
    }

    private static boolean isIn(boolean[] set, int c) {
        return c >= 0 && c < set.length && set[c];
    }

    private static boolean[] alphanumericAnd(String others) {
        var set = new boolean[128];
        for (int c = 0; c < set.length; c++) {
            int lower = toLowerCase(c);
            set[c] = isDigit(c) || (lower >= 'a' && lower <= 'z') || others.indexOf(c) >= 0;
        }
        return set;
    }
}
