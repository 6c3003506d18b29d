package dev.weft.bytes;

/**
 * Crochemore and Perrin's two-way search: linear time, and no table to allocate.
 *
 * <p>The sequence is cut in two where its greatest suffix starts, under whichever order of bytes puts that later. At
 * each place the right part is compared first, and a mismatch there moves on past all that matched. Then the left part
 * is compared, and a mismatch there moves on by the sequence's period. If the sequence repeats, what is then known to
 * match is not compared again.
 *
 * <p>A backward search is the same search on mirror images of the text and the sequence.
 */
enum TwoWay {
    FORWARD,
    BACKWARD;

    /** Returns the lowest index of the first match met in the range, or -1. The sequence is not empty. */
    long find(Bytes text, Bytes sequence, long from, long to) {
        long size = sequence.length;
        long cut = Math.max(greatestSuffix(sequence, 1), greatestSuffix(sequence, -1));
        long period = periodOfSuffix(sequence, cut);
        boolean repeats = leftPartRecurs(sequence, cut, period);
        long stride = repeats ? period : Math.max(cut, size - cut) + 1;

        long known = 0;
        for (long place = 0; place <= to - from - size; ) {
            long right = Math.max(cut, known);
            while (right < size && at(sequence, right) == at(text, from, to, place + right)) {
                right++;
            }
            if (right < size) {
                place += right - cut + 1;
                known = 0;
                continue;
            }
            long left = cut;
            while (left > known && at(sequence, left - 1) == at(text, from, to, place + left - 1)) {
                left--;
            }
            if (left <= known) {
                return this == FORWARD ? from + place : to - place - size;
            }
            place += stride;
            known = repeats ? size - period : 0;
        }
        return -1;
    }

    /** Returns where the greatest suffix starts, with bytes in rising (1) or falling (-1) order. */
    private long greatestSuffix(Bytes sequence, int order) {
        long best = 0;
        long rival = 1;
        long matched = 0;
        while (rival + matched < sequence.length) {
            int lead = order * (at(sequence, rival + matched) - at(sequence, best + matched));
            if (lead == 0) {
                matched++;
                continue;
            }
            if (lead < 0) {
                rival += matched + 1;
            } else {
                best = Math.max(best + matched + 1, rival);
                rival = best + 1;
            }
            matched = 0;
        }
        return best;
    }

    /** One pass finds the period of a greatest suffix, since a byte that breaks it leaves no shorter one. */
    private long periodOfSuffix(Bytes sequence, long start) {
        long period = 1;
        for (long i = start + 1; i < sequence.length; i++) {
            if (at(sequence, i) != at(sequence, i - period)) {
                period = i - start + 1;
            }
        }
        return period;
    }

    private boolean leftPartRecurs(Bytes sequence, long cut, long period) {
        long i = 0;
        while (i < cut && at(sequence, i) == at(sequence, i + period)) {
            i++;
        }
        return i == cut;
    }

    private byte at(Bytes sequence, long index) {
        return at(sequence, 0, sequence.length, index);
    }

    private byte at(Bytes view, long from, long to, long index) {
        return Memory.getByte(view, this == FORWARD ? from + index : to - 1 - index);
    }
}
