package dev.weft.bytes;

/**
 * Changes the case of one-byte letters, whatever the locale. Every method copies, and leaves other bytes as they are.
 */
public final class Alphabet {
    /** The letters A to Z. */
    public static final Alphabet ASCII = new Alphabet(false);

    /** The letters of ISO 8859-1 that it has in both cases. */
    public static final Alphabet LATIN_1 = new Alphabet(true);

    /** The bit that is set in a small letter and clear in its capital. */
    static final int CASE_BIT = 0x20;

    private final boolean accented;

    private Alphabet(boolean accented) {
        this.accented = accented;
    }

    public MutableBytes toUpperCase(Bytes text) {
        return recase(text, text.length, 0);
    }

    public MutableBytes toLowerCase(Bytes text) {
        return recase(text, text.length, CASE_BIT);
    }

    /** Copies the text with its first byte in upper case. */
    public MutableBytes capitalize(Bytes text) {
        return recase(text, Math.min(1, text.length), 0);
    }

    /** Copies the text with its first byte in lower case. */
    public MutableBytes uncapitalize(Bytes text) {
        return recase(text, Math.min(1, text.length), CASE_BIT);
    }

    private MutableBytes recase(Bytes text, long count, int caseBit) {
        MutableBytes copy = text.copy();
        for (long at = 0; at < count; at++) {
            int value = copy.getUnsigned(at);
            if (isAsciiLetter(value) || (accented && isAccentedLetter(value))) {
                copy.set(at, (byte) ((value & ~CASE_BIT) | caseBit));
            }
        }
        return copy;
    }

    static boolean isAsciiLetter(int value) {
        int small = value | CASE_BIT;
        return small >= 'a' && small <= 'z';
    }

    private static boolean isAccentedLetter(int value) {
        int small = value | CASE_BIT;
        return small >= 'à' && small <= 'þ' && small != '÷';
    }

    @Override
    public String toString() {
        return accented ? "Latin-1" : "ASCII";
    }
}
