package dev.weft.bytes;

import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** Cuts a view into slices by what it holds. */
final class Pieces {
    private Pieces() {}

    static boolean isWhitespace(int value) {
        return value == ' ' || value == '\t' || value == '\n' || value == '\f' || value == '\r';
    }

    static Bytes trim(Bytes view, IntPredicate unwanted) {
        long first = Scan.first(view, unwanted, false, 0, view.length);
        if (first < 0) {
            return view.slice(view.length);
        }
        long last = Math.max(first, Scan.last(view, unwanted, false, first + 1, view.length));
        return view.slice(first, last + 1);
    }

    static Stream<Bytes> split(Bytes view, byte separator) {
        return StreamSupport.stream(new Splitter(view, separator, false), false);
    }

    static Stream<Bytes> lines(Bytes view) {
        return StreamSupport.stream(new Splitter(view, (byte) '\n', true), false);
    }

    private static final class Splitter extends Spliterators.AbstractSpliterator<Bytes> {
        private final Bytes view;
        private final byte separator;
        private final boolean lines;
        private long start;

        Splitter(Bytes view, byte separator, boolean lines) {
            super(Long.MAX_VALUE, Spliterator.ORDERED | Spliterator.NONNULL);
            this.view = view;
            this.separator = separator;
            this.lines = lines;
        }

        @Override
        public boolean tryAdvance(Consumer<? super Bytes> action) {
            if (start > view.length || (lines && start == view.length)) {
                return false;
            }
            long found = view.indexOf(separator, start, view.length);
            long end = found < 0 ? view.length : found;
            boolean crlf = lines && found > start && view.get(found - 1) == '\r';
            Bytes piece = view.slice(start, crlf ? end - 1 : end);
            start = end + 1;
            action.accept(piece);
            return true;
        }
    }
}
