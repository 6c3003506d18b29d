package dev.weft.server.internal.values;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The syntax and the range of numbers. The JDK's parsers alone would also take NaN, hex and other scripts' digits. */
public final class Numbers {
    private static final int MAX_DIGITS = 1000;

    /** Rounding or adding a decimal writes out all its zeros, which takes seconds for {@code 1e10000000}. */
    private static final int MAX_SCALE = 9999;

    private Numbers() {}

    /** Whether the text is a whole number that fits the signed type whose least value is given. */
    public static boolean isWhole(String text, long min) {
        int first = skipSign(text, 0);
        long floor = text.startsWith("-") ? min : min + 1;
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

    /**
     * Returns the number.
     *
     * @throws InvalidValueException if it overflowed to infinity, or is a decimal with too large an exponent
     */
    public static <N extends Number> N requireInRange(N number) {
        boolean fits = switch (number) {
            case Double value -> Double.isFinite(value);
            case Float value -> Float.isFinite(value);
            case BigDecimal value -> value.scale() >= -MAX_SCALE && value.scale() <= MAX_SCALE;
            default -> true;
        };
        if (!fits) {
            throw outOfRange();
        }
        return number;
    }

    public static InvalidValueException outOfRange() {
        return new InvalidValueException("is out of range");
    }

    static @Nullable BigInteger parseBigInteger(String text) {
        int first = skipSign(text, 0);
        int end = skipDigits(text, first);
        return end > first && end == text.length() ? new BigInteger(text) : null;
    }

    static <N extends Number> @Nullable N parseDecimal(String text, Function<String, N> parser) {
        if (!isDecimal(text)) {
            return null;
        }
        try {
            return requireInRange(parser.apply(text));
        } catch (NumberFormatException exponentOverflows) {
            throw outOfRange();
        }
    }

    /** {@code [ sign ] *DIGIT [ "." *DIGIT ] [ "e" [ sign ] 1*DIGIT ]}, with a digit before the exponent. */
    private static boolean isDecimal(String text) {
        int first = skipSign(text, 0);
        int at = skipDigits(text, first);
        int digits = at - first;
        if (text.startsWith(".", at)) {
            int fraction = at + 1;
            at = skipDigits(text, fraction);
            digits += at - fraction;
        }
        if (text.startsWith("e", at) || text.startsWith("E", at)) {
            int exponent = skipSign(text, at + 1);
            at = skipDigits(text, exponent);
            if (at == exponent) {
                return false;
            }
        }
        return digits > 0 && at == text.length();
    }

    private static int skipSign(String text, int at) {
        return text.startsWith("-", at) || text.startsWith("+", at) ? at + 1 : at;
    }

    /** Returns the index after a run of digits, or after as many of them as a number may have. */
    static int skipDigits(String text, int from) {
        int end = Math.min(text.length(), from + MAX_DIGITS);
        int at = from;
        while (at < end && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
            at++;
        }
        return at;
    }
}
