package dev.weft.bytes;

import java.lang.foreign.MemorySegment;
import java.util.Arrays;

/** Compares ranges that the caller has checked. */
final class Comparison {
    private Comparison() {}

    /** Tells whether the whole of {@code part} stands in the view at that index. */
    static boolean matches(Bytes view, long at, Bytes part) {
        return mismatch(view, at, part, 0, part.length) < 0;
    }

    static int compare(Bytes a, long aFrom, long aLength, Bytes b, long bFrom, long bLength) {
        long at = mismatch(a, aFrom, b, bFrom, Math.min(aLength, bLength));
        return at < 0
                ? Long.compare(aLength, bLength)
                : Byte.compareUnsigned(Memory.getByte(a, aFrom + at), Memory.getByte(b, bFrom + at));
    }

    static boolean matchesIgnoreAsciiCase(Bytes view, long at, String text) {
        for (int i = 0; i < text.length(); i++) {
            int actual = Memory.getByte(view, at + i) & 0xff;
            int expected = text.charAt(i);
            if (actual != expected && !(Alphabet.isAsciiLetter(actual) && (actual ^ Alphabet.CASE_BIT) == expected)) {
                return false;
            }
        }
        return true;
    }

    /** Returns how far into the two runs they first differ, or -1. */
    private static long mismatch(Bytes a, long aFrom, Bytes b, long bFrom, long count) {
        if (a.segment == null && b.segment == null) {
            int aStart = a.offset + (int) aFrom;
            int bStart = b.offset + (int) bFrom;
            return Arrays.mismatch(a.array, aStart, aStart + (int) count, b.array, bStart, bStart + (int) count);
        }
        if (a.segment != null && b.segment != null) {
            return MemorySegment.mismatch(a.segment, aFrom, aFrom + count, b.segment, bFrom, bFrom + count);
        }
        return mismatchByWords(a, aFrom, b, bFrom, count);
    }

    /** The JDK compares an array with a segment only by wrapping it, which would allocate. */
    private static long mismatchByWords(Bytes a, long aFrom, Bytes b, long bFrom, long count) {
        long at = 0;
        for (; at <= count - Long.BYTES; at += Long.BYTES) {
            long difference = Memory.getLong(a, aFrom + at) ^ Memory.getLong(b, bFrom + at);
            if (difference != 0) {
                return at + Scan.lowest(difference);
            }
        }
        while (at < count && Memory.getByte(a, aFrom + at) == Memory.getByte(b, bFrom + at)) {
            at++;
        }
        return at < count ? at : -1;
    }
}
