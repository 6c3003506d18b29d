package dev.weft.bytes;

import java.nio.ByteOrder;

/** UTF-16 in either byte order: a code point is one unit, or a high surrogate and then a low one. */
final class Utf16 {
    private static final int UNIT = Character.BYTES;

    private Utf16() {}

    static boolean isValid(Bytes text, ByteOrder order) {
        for (long at = 0; at < text.length; ) {
            int codePoint = decode(text, at, order);
            if (codePoint < 0) {
                return false;
            }
            at += (long) Character.charCount(codePoint) * UNIT;
        }
        return true;
    }

    static int decode(Bytes text, long at, ByteOrder order) {
        long left = text.length - at;
        if (left < UNIT) {
            return -1;
        }
        char first = (char) text.getShort(at, order);
        if (!Character.isHighSurrogate(first)) {
            return Character.isLowSurrogate(first) ? -UNIT : first;
        }
        if (left < 2 * UNIT) {
            return (int) -left;
        }
        char second = (char) text.getShort(at + UNIT, order);
        return Character.isLowSurrogate(second) ? Character.toCodePoint(first, second) : -UNIT;
    }

    static void encode(MutableBytes target, long at, int codePoint, ByteOrder order) {
        if (Character.isBmpCodePoint(codePoint)) {
            target.setShort(at, (short) codePoint, order);
        } else {
            target.setShort(at, (short) Character.highSurrogate(codePoint), order);
            target.setShort(at + UNIT, (short) Character.lowSurrogate(codePoint), order);
        }
    }
}
