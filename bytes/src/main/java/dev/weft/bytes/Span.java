package dev.weft.bytes;

import java.util.function.IntPredicate;

/** A view cut in two: a run of matching bytes at one end, and the rest. Both parts share the view's memory. */
public final class Span {
    private final Bytes taken;
    private final Bytes rest;

    private Span(Bytes taken, Bytes rest) {
        this.taken = taken;
        this.rest = rest;
    }

    /** Parts the matching bytes at the start from the rest. */
    public static Span atStart(Bytes view, IntPredicate test) {
        return atStart(view, test, 0, Long.MAX_VALUE);
    }

    /** Takes at most {@code max} matching bytes from the start, and none rather than under {@code min}. */
    public static Span atStart(Bytes view, IntPredicate test, long min, long max) {
        long reach = reach(view, min, max);
        long other = Scan.first(view, test, false, 0, reach);
        long run = other < 0 ? reach : other;
        long cut = run < min ? 0 : run;
        return new Span(view.slice(0, cut), view.slice(cut));
    }

    /** Parts the matching bytes at the end from the rest. */
    public static Span atEnd(Bytes view, IntPredicate test) {
        return atEnd(view, test, 0, Long.MAX_VALUE);
    }

    /** Takes at most {@code max} matching bytes from the end, and none rather than under {@code min}. */
    public static Span atEnd(Bytes view, IntPredicate test, long min, long max) {
        long reach = reach(view, min, max);
        long other = Scan.last(view, test, false, view.length - reach, view.length);
        long run = other < 0 ? reach : view.length - 1 - other;
        long cut = run < min ? view.length : view.length - run;
        return new Span(view.slice(cut), view.slice(0, cut));
    }

    private static long reach(Bytes view, long min, long max) {
        if (min < 0 || max < 0) {
            throw new IllegalArgumentException("negative bound: min " + min + ", max " + max);
        }
        return Math.min(max, view.length);
    }

    /** Returns the run of matching bytes, which may be empty. */
    public Bytes taken() {
        return taken;
    }

    /** Returns what is left when the run is dropped. */
    public Bytes rest() {
        return rest;
    }

    @Override
    public String toString() {
        return "Span[taken=" + taken + ", rest=" + rest + "]";
    }
}
