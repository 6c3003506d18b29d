package dev.weft.bytes;

/**
 * Writes bytes as printable ASCII, and reads them back. A backslash goes before {@code \} and {@code "}; {@code \n \r \t
 * \b} stand for those controls; any other byte outside 32 to 126 is a backslash and three decimal digits.
 */
public final class Escapes {
    // A byte in the first string is written as a backslash and the letter below it.
    private static final String NAMED = "\\\"\n\r\t\b";
    private static final String NAMES = "\\\"nrtb";

    private static final int DIGITS = 3;

    private Escapes() {}

    /** Returns text that holds no line break and no bare quote, whatever the bytes. */
    public static String encode(Bytes view) {
        var text = new StringBuilder(view.arrayLength());
        for (long at = 0; at < view.length; at++) {
            int value = view.getUnsigned(at);
            int named = NAMED.indexOf(value);
            if (named >= 0) {
                text.append('\\').append(NAMES.charAt(named));
            } else if (isPrintable(value)) {
                text.append((char) value);
            } else {
                text.append('\\').append(value / 100).append(value / 10 % 10).append(value % 10);
            }
        }
        return text.toString();
    }

    /** Undoes {@link #encode}, into new memory. A bad escape is an {@link IllegalArgumentException}. */
    public static Bytes decode(String text) {
        var bytes = BytesBuilder.onHeap(text.length());
        for (int at = 0; at < text.length(); ) {
            char next = text.charAt(at++);
            if (!isPrintable(next)) {
                throw new IllegalArgumentException("not printable ASCII at index " + (at - 1));
            } else if (next != '\\') {
                bytes.append((byte) next);
            } else if (at < text.length() && NAMES.indexOf(text.charAt(at)) >= 0) {
                bytes.append((byte) NAMED.charAt(NAMES.indexOf(text.charAt(at++))));
            } else {
                bytes.append(decimal(text, at));
                at += DIGITS;
            }
        }
        return bytes.view();
    }

    private static byte decimal(String text, int from) {
        int value = 0;
        for (int at = from; at < from + DIGITS; at++) {
            int digit = at < text.length() ? text.charAt(at) - '0' : -1;
            value = value * 10 + digit;
            if (digit < 0 || digit > 9 || value > 0xff) {
                throw new IllegalArgumentException("bad escape at index " + (from - 1));
            }
        }
        return (byte) value;
    }

    private static boolean isPrintable(int value) {
        return value >= ' ' && value <= '~';
    }
}
