package dev.weft.protocol.http2;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.weft.bytes.BytesBuilder;
import dev.weft.protocol.http2.HpackTable.Header;
import dev.weft.protocol.internal.SecretHeaders;
import java.util.Set;

/**
 * Encodes header blocks, in the forms that {@link HpackDecoder} lists. Blocks must be sent in the order of encoding.
 */
final class HpackEncoder {
    /** These headers stay out of the table, where they would only evict the ones that do repeat. */
    private static final Set<String> RARELY_REPEATED =
            Set.of("content-length", "content-range", "etag", "last-modified", "location");

    private static final int CONTENT_LENGTH = HpackTable.indexOfName("content-length");

    private final HpackTable table = new HpackTable();

    /** The smallest capacity since the last block, or -1 if it has not changed. The next block must announce it. */
    private int smallestCapacity = -1;

    private long tableChanges;

    /** Returns how often the table has changed. A header's encoding stays the same until the next change. */
    long tableChanges() {
        return tableChanges;
    }

    /** Follows the peer's SETTINGS_HEADER_TABLE_SIZE, up to the default. */
    void limitTable(long bytes) {
        int capacity = (int) Math.min(bytes, HpackTable.DEFAULT_CAPACITY);
        if (capacity != table.capacity()) {
            if (smallestCapacity < 0 || capacity < smallestCapacity) {
                smallestCapacity = capacity;
            }
            table.resize(capacity);
            tableChanges++;
        }
    }

    void beginBlock(BytesBuilder out) {
        if (smallestCapacity >= 0) {
            if (smallestCapacity < table.capacity()) {
                writeInteger(0x20, 5, smallestCapacity, out);
            }
            writeInteger(0x20, 5, table.capacity(), out);
            smallestCapacity = -1;
        }
    }

    /** Encodes a header whose name is in lower case. */
    void encode(String name, String value, BytesBuilder out) {
        // A secret in the table could be guessed from how well other headers compress.
        boolean secret = SecretHeaders.isSecret(name);
        int index = secret ? 0 : table.indexOf(name, value);
        if (index > 0) {
            writeInteger(0x80, 7, index, out);
            return;
        }
        var header = new Header(name, value);
        int nameIndex = HpackTable.indexOfName(name);
        if (secret || RARELY_REPEATED.contains(name) || header.size() > table.capacity() / 2) {
            writeInteger(secret ? 0x10 : 0, 4, nameIndex, out);
        } else {
            writeInteger(0x40, 6, nameIndex, out);
            table.add(header);
            tableChanges++;
        }
        if (nameIndex == 0) {
            writeString(name, out);
        }
        writeString(value, out);
    }

    /** Encodes Content-Length, as a literal that is not added. */
    void encodeLength(long length, BytesBuilder out) {
        writeInteger(0, 4, CONTENT_LENGTH, out);
        long at = out.length();
        out.append((byte) 0).appendDecimal(length).mutableView().set(at, (byte) (out.length() - at - 1));
    }

    private static void writeString(String text, BytesBuilder out) {
        int length = Huffman.encodedLength(text);
        if (length < text.length()) {
            writeInteger(0x80, 7, length, out);
            Huffman.encode(text, out);
        } else {
            writeInteger(0, 7, text.length(), out);
            out.append(text, ISO_8859_1);
        }
    }

    private static void writeInteger(int flags, int prefixBits, int value, BytesBuilder out) {
        int full = (1 << prefixBits) - 1;
        out.append((byte) (flags | Math.min(value, full)));
        if (value >= full) {
            int rest = value - full;
            for (; rest >= 0x80; rest >>>= 7) {
                out.append((byte) (rest | 0x80));
            }
            out.append((byte) rest);
        }
    }
}
