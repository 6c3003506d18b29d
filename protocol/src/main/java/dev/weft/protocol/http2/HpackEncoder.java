package dev.weft.protocol.http2;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.weft.bytes.BytesBuilder;
import dev.weft.protocol.http2.FieldTable.Field;
import dev.weft.protocol.internal.Secrets;
import java.util.Set;

/** Encodes field blocks, in the forms that {@link HpackDecoder} lists. Blocks must be sent in the order of encoding. */
final class HpackEncoder {
    /** These rarely repeat, and would only push out what does. */
    private static final Set<String> FLEETING =
            Set.of("content-length", "content-range", "etag", "last-modified", "location");

    private static final int CONTENT_LENGTH = FieldTable.indexOfName("content-length");

    private final FieldTable table = new FieldTable();

    /** The smallest capacity since the last block, or -1 if there was no change. The peer must be told of it too. */
    private int smallest = -1;

    private long tableChanges;

    /** Counts the changes to the table. Between two, a field's encoding stays the same. */
    long tableChanges() {
        return tableChanges;
    }

    /** Follows the peer's SETTINGS_HEADER_TABLE_SIZE, up to the default. */
    void limitTable(long bytes) {
        int capacity = (int) Math.min(bytes, FieldTable.DEFAULT_CAPACITY);
        if (capacity != table.capacity()) {
            smallest = smallest < 0 ? capacity : Math.min(smallest, capacity);
            table.resize(capacity);
            tableChanges++;
        }
    }

    void beginBlock(BytesBuilder out) {
        if (smallest >= 0) {
            if (smallest < table.capacity()) {
                integer(0x20, 5, smallest, out);
            }
            integer(0x20, 5, table.capacity(), out);
            smallest = -1;
        }
    }

    /** Encodes a field whose name is in lower case. */
    void encode(String name, String value, BytesBuilder out) {
        // A secret in the table could be guessed from how well other fields compress.
        boolean secret = Secrets.isSecret(name);
        int index = secret ? 0 : table.indexOf(name, value);
        if (index > 0) {
            integer(0x80, 7, index, out);
            return;
        }
        var field = new Field(name, value);
        int nameIndex = FieldTable.indexOfName(name);
        if (secret || FLEETING.contains(name) || field.size() > table.capacity() / 2) {
            integer(secret ? 0x10 : 0, 4, nameIndex, out);
        } else {
            integer(0x40, 6, nameIndex, out);
            table.add(field);
            tableChanges++;
        }
        if (nameIndex == 0) {
            string(name, out);
        }
        string(value, out);
    }

    /** Encodes Content-Length, as a literal that is not added. */
    void encodeLength(long length, BytesBuilder out) {
        integer(0, 4, CONTENT_LENGTH, out);
        long at = out.length();
        out.append((byte) 0).appendDecimal(length).mutableView().set(at, (byte) (out.length() - at - 1));
    }

    private static void string(String text, BytesBuilder out) {
        int length = Huffman.encodedLength(text);
        if (length < text.length()) {
            integer(0x80, 7, length, out);
            Huffman.encode(text, out);
        } else {
            integer(0, 7, text.length(), out);
            out.append(text, ISO_8859_1);
        }
    }

    private static void integer(int flags, int prefixBits, int value, BytesBuilder out) {
        int full = (1 << prefixBits) - 1;
        out.append((byte) (flags | Math.min(value, full)));
        for (int rest = value - full; rest >= 0; rest = rest < 0x80 ? -1 : rest >>> 7) {
            out.append((byte) (rest < 0x80 ? rest : rest | 0x80));
        }
    }
}
