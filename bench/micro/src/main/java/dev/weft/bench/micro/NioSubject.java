package dev.weft.bench.micro;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;

/** {@link ByteBuffer} has no search, so these are the loops that its users write. It validates by decoding. */
final class NioSubject implements Subject {
    private final CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
    private final CharBuffer decoded;
    private final byte[] blankLine;
    private final ByteBuffer head;
    private final ByteBuffer twin;
    private final ByteBuffer prose;

    NioSubject(Input input, boolean offHeap) {
        decoded = CharBuffer.allocate(input.head.length);
        blankLine = input.blankLine;
        head = hold(input.head, offHeap);
        twin = hold(input.twin, offHeap);
        prose = hold(input.prose, offHeap);
    }

    private static ByteBuffer hold(byte[] bytes, boolean offHeap) {
        return offHeap ? ByteBuffer.allocateDirect(bytes.length).put(bytes).flip() : ByteBuffer.wrap(bytes);
    }

    @Override
    public long indexOf(byte value) {
        for (int at = 0; at < head.limit(); at++) {
            if (head.get(at) == value) {
                return at;
            }
        }
        return -1;
    }

    @Override
    public long indexOfBlankLine() {
        for (int at = 0; at <= head.limit() - blankLine.length; at++) {
            int matched = 0;
            while (matched < blankLine.length && head.get(at + matched) == blankLine[matched]) {
                matched++;
            }
            if (matched == blankLine.length) {
                return at;
            }
        }
        return -1;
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

    private boolean decodes(ByteBuffer text) {
        boolean valid = decoder.reset().decode(text, decoded.clear(), true).isUnderflow();
        text.rewind();
        return valid;
    }

    @Override
    public int sumInts() {
        int sum = 0;
        for (int at = 0, end = head.limit(); at < end; at += Integer.BYTES) {
            sum += head.getInt(at);
        }
        return sum;
    }
}
