package dev.weft.bytes;

/**
 * UTF-8, as a state machine over this grammar:
 *
 * <pre>
 * 00..7F
 * C2..DF        80..BF
 * E0            A0..BF  80..BF
 * E1..EC EE EF  80..BF  80..BF
 * ED            80..9F  80..BF
 * F0            90..BF  80..BF  80..BF
 * F1..F3        80..BF  80..BF  80..BF
 * F4            80..8F  80..BF  80..BF
 * </pre>
 *
 * <p>Each byte value has one {@code long} that packs its next state for every state, six bits apiece, and a state is
 * the place of its own six bits. So a step is one load and one shift, with no branch to mispredict.
 */
final class Utf8 {
    private static final int STATE_MASK = 63;
    private static final int MALFORMED = 0;
    private static final int COMPLETE = 6;
    private static final int ONE_MORE = 12;
    private static final int TWO_MORE = 18;
    private static final int THREE_MORE = 24;
    private static final int AFTER_E0 = 30;
    private static final int AFTER_ED = 36;
    private static final int AFTER_F0 = 42;
    private static final int AFTER_F4 = 48;

    private static final long[] STEPS = new long[256];
    private static final int BLOCK = 4 * Long.BYTES;

    static {
        allow(COMPLETE, 0x00, 0x7f, COMPLETE);
        allow(COMPLETE, 0xc2, 0xdf, ONE_MORE);
        allow(COMPLETE, 0xe0, 0xe0, AFTER_E0);
        allow(COMPLETE, 0xe1, 0xec, TWO_MORE);
        allow(COMPLETE, 0xed, 0xed, AFTER_ED);
        allow(COMPLETE, 0xee, 0xef, TWO_MORE);
        allow(COMPLETE, 0xf0, 0xf0, AFTER_F0);
        allow(COMPLETE, 0xf1, 0xf3, THREE_MORE);
        allow(COMPLETE, 0xf4, 0xf4, AFTER_F4);
        allow(AFTER_E0, 0xa0, 0xbf, ONE_MORE);
        allow(AFTER_ED, 0x80, 0x9f, ONE_MORE);
        allow(AFTER_F0, 0x90, 0xbf, TWO_MORE);
        allow(AFTER_F4, 0x80, 0x8f, TWO_MORE);
        allow(THREE_MORE, 0x80, 0xbf, TWO_MORE);
        allow(TWO_MORE, 0x80, 0xbf, ONE_MORE);
        allow(ONE_MORE, 0x80, 0xbf, COMPLETE);
    }

    private Utf8() {}

    private static void allow(int state, int lowest, int highest, int next) {
        for (int value = lowest; value <= highest; value++) {
            STEPS[value] |= (long) next << state;
        }
    }

    /** Only the low six bits of a state count, which are all that a shift looks at. */
    private static long step(long state, int value) {
        return STEPS[value & 0xff] >>> state;
    }

    static boolean isValid(Bytes text) {
        long state = COMPLETE;
        long at = 0;
        for (; at <= text.length - BLOCK; at += BLOCK) {
            long a = Memory.getLong(text, at);
            long b = Memory.getLong(text, at + 8);
            long c = Memory.getLong(text, at + 16);
            long d = Memory.getLong(text, at + 24);
            if (((a | b | c | d) & Scan.TOP_BITS) != 0 || state != COMPLETE) {
                state = stepWord(stepWord(stepWord(stepWord(state, a), b), c), d) & STATE_MASK;
                if (state == MALFORMED) {
                    return false;
                }
            }
        }
        for (; at <= text.length - Long.BYTES; at += Long.BYTES) {
            state = stepWord(state, Memory.getLong(text, at));
        }
        for (; at < text.length; at++) {
            state = step(state, Memory.getByte(text, at));
        }
        return (state & STATE_MASK) == COMPLETE;
    }

    private static long stepWord(long start, long word) {
        if ((word & Scan.TOP_BITS) == 0) {
            return step(start, 0); // Eight ASCII bytes lead where one does.
        }
        long state = start;
        for (int shift = 0; shift < Long.SIZE; shift += Byte.SIZE) {
            state = step(state, (int) (word >>> shift));
        }
        return state;
    }

    static int decode(Bytes text, long at) {
        int lead = Memory.getByte(text, at);
        if (lead >= 0) {
            return lead;
        }
        long state = step(COMPLETE, lead) & STATE_MASK;
        int codePoint = lead & (0x7f >> Integer.numberOfLeadingZeros(~lead << 24));
        for (int length = 1; state != COMPLETE; length++) {
            int next = at + length < text.length ? Memory.getByte(text, at + length) : 0;
            state = step(state, next) & STATE_MASK;
            if (state == MALFORMED) {
                return -length;
            }
            codePoint = (codePoint << 6) | (next & 0x3f);
        }
        return codePoint;
    }

    static int length(int codePoint) {
        return codePoint < 0x80 ? 1 : codePoint < 0x800 ? 2 : codePoint < 0x10000 ? 3 : 4;
    }

    static void encode(MutableBytes target, long at, int codePoint, int length) {
        int bits = codePoint;
        for (int i = length - 1; i > 0; i--) {
            Memory.setByte(target, at + i, (byte) (0x80 | (bits & 0x3f)));
            bits >>= 6;
        }
        Memory.setByte(target, at, (byte) (length == 1 ? bits : (0xff00 >> length) | bits));
    }
}
