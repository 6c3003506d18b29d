package dev.weft.bytes;

/**
 * Finds a sequence in a range that the caller has checked, in linear time.
 *
 * <p>It scans a word at a time for places where the sequence's first and last bytes both fit, and compares only there.
 * That is quick on ordinary input but quadratic on crafted input, so each false lead is charged its full length. Once
 * the charges outrun the progress made, {@link TwoWay} searches the rest.
 */
final class SequenceSearch {
    /** How many bytes may be compared in vain for each byte of progress. */
    private static final int ALLOWANCE = 8;

    private SequenceSearch() {}

    static long first(Bytes text, Bytes sequence, long from, long to) {
        if (sequence.length == 0) {
            return from;
        }
        long gap = sequence.length - 1;
        byte head = Memory.getByte(sequence, 0);
        byte tail = Memory.getByte(sequence, gap);
        long start = from;
        for (long wasted = 0; affordable(wasted, start - from, sequence); wasted += sequence.length) {
            long lead = Scan.firstPair(text, head, gap, tail, start, to - gap);
            if (lead < 0 || Comparison.matches(text, lead, sequence)) {
                return lead;
            }
            start = lead + 1;
        }
        return TwoWay.FORWARD.find(text, sequence, start, to);
    }

    static long last(Bytes text, Bytes sequence, long from, long to) {
        if (sequence.length == 0) {
            return to;
        }
        long gap = sequence.length - 1;
        long end = to;
        for (long wasted = 0; affordable(wasted, to - end, sequence); wasted += sequence.length) {
            long lead = Scan.lastPair(text, sequence.get(0), gap, sequence.get(gap), from, end - gap);
            if (lead < 0 || Comparison.matches(text, lead, sequence)) {
                return lead;
            }
            end = lead + gap;
        }
        return TwoWay.BACKWARD.find(text, sequence, from, end);
    }

    private static boolean affordable(long wasted, long progress, Bytes sequence) {
        return wasted <= ALLOWANCE * (progress + sequence.length);
    }
}
