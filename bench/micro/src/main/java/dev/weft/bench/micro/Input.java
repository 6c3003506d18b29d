package dev.weft.bench.micro;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** The seeded bytes that every subject works on. Each search and comparison is settled only at their very end. */
final class Input {
    /** Stands once in the head, just before its blank line. */
    static final byte MARK = '#';

    private static final List<String> FIELDS = List.of(
            "Host: example.org\r\n",
            "Accept: text/html,application/xhtml+xml;q=0.9\r\n",
            "Accept-Encoding: gzip, br\r\n",
            "Cache-Control: no-cache\r\n",
            "Cookie: theme=dark; id=4f1c09aa27be\r\n");
    private static final List<String> WORDS = List.of("the ", "weaver ", "naïve ", "größer ", "ткань ", "織物 ", "🧵 ");

    final byte[] blankLine = "\r\n\r\n".getBytes(UTF_8);

    /** ASCII header fields, ending in the mark and a blank line. */
    final byte[] head;

    /** The head, with a greater last byte. */
    final byte[] twin;

    /** Words with characters of one to four bytes. */
    final byte[] prose;

    Input(int size) {
        head = fill(size, FIELDS, size - blankLine.length - 1);
        head[size - blankLine.length - 1] = MARK;
        System.arraycopy(blankLine, 0, head, size - blankLine.length, blankLine.length);
        twin = head.clone();
        twin[size - 1]++;
        prose = fill(size, WORDS, size);
    }

    /** Lays random pieces end to end as far as the limit allows, and spaces after them. */
    private static byte[] fill(int size, List<String> pieces, int limit) {
        var random = new Random(1);
        var bytes = new byte[size];
        Arrays.fill(bytes, (byte) ' ');
        for (int at = 0; ; ) {
            byte[] piece = pieces.get(random.nextInt(pieces.size())).getBytes(UTF_8);
            if (at + piece.length > limit) {
                return bytes;
            }
            System.arraycopy(piece, 0, bytes, at, piece.length);
            at += piece.length;
        }
    }
}
