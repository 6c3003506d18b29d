package dev.weft.bench.micro;

import dev.weft.bytes.Bytes;
import dev.weft.bytes.MutableBytes;
import dev.weft.bytes.Utf;
import java.lang.foreign.Arena;
import java.nio.ByteOrder;

final class WeftSubject implements Subject {
    private final Bytes blankLine;
    private final Bytes head;
    private final Bytes twin;
    private final Bytes prose;

    WeftSubject(Input input, boolean offHeap) {
        blankLine = Bytes.wrap(input.blankLine);
        head = hold(input.head, offHeap);
        twin = hold(input.twin, offHeap);
        prose = hold(input.prose, offHeap);
    }

    private static Bytes hold(byte[] bytes, boolean offHeap) {
        if (!offHeap) {
            return Bytes.wrap(bytes);
        }
        MutableBytes copy = MutableBytes.allocate(bytes.length, Arena.ofAuto());
        Bytes.wrap(bytes).copyTo(copy, 0);
        return copy.readOnly();
    }

    @Override
    public long indexOf(byte value) {
        return head.indexOf(value);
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
        return Utf.UTF_8.isValid(head);
    }

    @Override
    public boolean isProseUtf8() {
        return Utf.UTF_8.isValid(prose);
    }

    @Override
    public int sumInts() {
        int sum = 0;
        for (int at = 0, end = (int) head.length(); at < end; at += Integer.BYTES) {
            sum += head.getInt(at, ByteOrder.BIG_ENDIAN);
        }
        return sum;
    }
}
