package dev.weft.bytes;

import java.util.function.IntPredicate;

/**
 * Finds bytes in a range that the caller has checked.
 *
 * <p>A search for a value goes eight bytes at a time: XOR with eight copies of the value turns each match into a zero
 * byte, and a little arithmetic marks the top bit of each zero byte. When fewer than eight bytes are left, one more
 * word is read that overlaps those already seen.
 */
final class Scan {
    static final long TOP_BITS = 0x8080808080808080L;
    private static final long ONES = 0x0101010101010101L;

    private Scan() {}

    static long first(Bytes view, byte value, long from, long to) {
        if (view.segment != null || to - from < Long.BYTES) {
            return firstPair(view, value, 0, value, from, to);
        }
        int at = first(view.array, spread(value), view.offset + (int) from, view.offset + (int) to);
        return at < 0 ? -1 : at - view.offset;
    }

    /** Parsers spend their time here, so it has {@code int} indices and reads each word once. */
    private static int first(byte[] array, long pattern, int from, int to) {
        int lastWord = to - Long.BYTES;
        for (int at = from; at < lastWord; at += Long.BYTES) {
            long marks = markLowestZero(Memory.getLong(array, at) ^ pattern);
            if (marks != 0) {
                return at + lowest(marks);
            }
        }
        long marks = markLowestZero(Memory.getLong(array, lastWord) ^ pattern);
        return marks == 0 ? -1 : lastWord + lowest(marks);
    }

    /** Returns the first index in the range that holds {@code head} and has {@code tail} at {@code gap} past it. */
    static long firstPair(Bytes view, byte head, long gap, byte tail, long from, long to) {
        if (to - from < Long.BYTES) {
            for (long at = from; at < to; at++) {
                if (isPair(view, at, head, gap, tail)) {
                    return at;
                }
            }
            return -1;
        }
        long heads = spread(head);
        long tails = spread(tail);
        long lastWord = to - Long.BYTES;
        for (long at = from; at < lastWord; at += Long.BYTES) {
            long marks = markLowestZero(pairs(view, at, heads, gap, tails));
            if (marks != 0) {
                return at + lowest(marks);
            }
        }
        long marks = markLowestZero(pairs(view, lastWord, heads, gap, tails));
        return marks == 0 ? -1 : lastWord + lowest(marks);
    }

    /** Returns the last index in the range that holds {@code head} and has {@code tail} at {@code gap} past it. */
    static long lastPair(Bytes view, byte head, long gap, byte tail, long from, long to) {
        long heads = spread(head);
        long tails = spread(tail);
        long end = to;
        for (; end - from >= Long.BYTES; end -= Long.BYTES) {
            long marks = markEveryZero(pairs(view, end - Long.BYTES, heads, gap, tails));
            if (marks != 0) {
                return end - 1 - Long.numberOfLeadingZeros(marks) / Byte.SIZE;
            }
        }
        while (--end >= from) {
            if (isPair(view, end, head, gap, tail)) {
                return end;
            }
        }
        return -1;
    }

    static long first(Bytes view, IntPredicate test, boolean wanted, long from, long to) {
        for (long at = from; at < to; at++) {
            if (test.test(Memory.getByte(view, at) & 0xff) == wanted) {
                return at;
            }
        }
        return -1;
    }

    static long last(Bytes view, IntPredicate test, boolean wanted, long from, long to) {
        long at = to - 1;
        while (at >= from && test.test(Memory.getByte(view, at) & 0xff) != wanted) {
            at--;
        }
        return at < from ? -1 : at;
    }

    /** Returns the place, 0 to 7, of the first byte of the word that is not zero. */
    static int lowest(long word) {
        return Long.numberOfTrailingZeros(word) >>> 3;
    }

    private static boolean isPair(Bytes view, long at, byte head, long gap, byte tail) {
        return Memory.getByte(view, at) == head && Memory.getByte(view, at + gap) == tail;
    }

    /** Returns a word with a zero byte for each of eight places that holds the pair. */
    private static long pairs(Bytes view, long at, long heads, long gap, long tails) {
        long word = Memory.getLong(view, at) ^ heads;
        return gap == 0 ? word : word | (Memory.getLong(view, at + gap) ^ tails);
    }

    private static long spread(byte value) {
        return (value & 0xffL) * ONES;
    }

    /** Only the lowest mark is sure: the borrow from a zero byte can mark those above it. */
    private static long markLowestZero(long word) {
        return (word - ONES) & ~word & TOP_BITS;
    }

    private static long markEveryZero(long word) {
        return ~(((word & ~TOP_BITS) + ~TOP_BITS) | word) & TOP_BITS;
    }
}
