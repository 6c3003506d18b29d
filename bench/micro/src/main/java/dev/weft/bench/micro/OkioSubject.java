package dev.weft.bench.micro;

import java.io.EOFException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import okio.Buffer;
import okio.ByteString;

/** Okio has no validator, so this decodes and looks for U+FFFD. It reads integers only by consuming a buffer. */
final class OkioSubject implements Subject {
    private final ByteString blankLine;
    private final ByteString head;
    private final ByteString twin;
    private final ByteString prose;
    private final Buffer buffered = new Buffer();
    private final Buffer consumed = new Buffer();

    OkioSubject(Input input) {
        blankLine = ByteString.of(input.blankLine);
        head = ByteString.of(input.head);
        twin = ByteString.of(input.twin);
        prose = ByteString.of(input.prose);
        buffered.write(head);
    }

    @Override
    public long indexOf(byte value) {
        return buffered.indexOf(value);
    }

    @Override
    public long indexOfBlankLine() {
        return head.indexOf(blankLine);
    }

    @Override
    public int compare() {
        return head.compareTo(twin);
    }

    @Override
    public boolean isHeadUtf8() {
        return decodes(head);
    }

    @Override
    public boolean isProseUtf8() {
        return decodes(prose);
    }

    private static boolean decodes(ByteString text) {
        return text.string(StandardCharsets.UTF_8).indexOf(0xfffd) < 0;
    }

    @Override
    public int sumInts() {
        buffered.copyTo(consumed, 0, buffered.size()); // Shares the segments.
        int sum = 0;
        try {
            while (!consumed.exhausted()) {
                sum += consumed.readInt();
            }
        } catch (EOFException e) {
            throw new UncheckedIOException(e);
        }
        return sum;
    }
}
