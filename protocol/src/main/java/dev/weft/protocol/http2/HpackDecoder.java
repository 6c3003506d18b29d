package dev.weft.protocol.http2;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.http2.FieldTable.Field;
import dev.weft.protocol.internal.machine.Input;
import java.util.function.Consumer;

/**
 * Decodes field blocks (RFC 7541, section 6). A field from a table costs no copy, so a block that inflates takes work
 * only in proportion to its own size.
 *
 * <pre>
 * 1 index(7)                    a field from the table
 * 01 index(6) [name] value      a literal, added to the table
 * 001 size(5)                   a new table size, only at the start of a block
 * 000x index(4) [name] value    a literal, not added
 * </pre>
 */
final class HpackDecoder {
    private final FieldTable table = new FieldTable();

    void decode(Bytes block, Consumer<Field> fields) throws Http2Exception {
        var in = new Input(block);
        boolean atStart = true;
        while (in.remaining() > 0) {
            int first = block.getUnsigned(in.position);
            if (first >> 5 == 1) {
                int size = integer(in, 5);
                if (!atStart || size > FieldTable.DEFAULT_CAPACITY) {
                    throw ErrorCode.COMPRESSION_ERROR.exception("A table size must come first, and be at most 4096.");
                }
                table.resize(size);
                continue;
            }
            atStart = false;
            if (first >= 0x80) {
                fields.accept(table.get(integer(in, 7)));
                continue;
            }
            boolean added = first >= 0x40;
            int index = integer(in, added ? 6 : 4);
            var field = new Field(index == 0 ? string(in) : table.get(index).name(), string(in));
            if (added) {
                table.add(field);
            }
            fields.accept(field);
        }
    }

    private static int integer(Input in, int prefixBits) throws Http2Exception {
        int full = (1 << prefixBits) - 1;
        int value = next(in) & full;
        for (int shift = 0, octet = value == full ? 0x80 : 0; octet >= 0x80; shift += 7) {
            if (shift > 21) {
                throw ErrorCode.COMPRESSION_ERROR.exception("An integer in a field block is too large.");
            }
            octet = next(in);
            value += (octet & 0x7f) << shift;
        }
        return value;
    }

    private static String string(Input in) throws Http2Exception {
        boolean huffman = in.remaining() > 0 && in.bytes.get(in.position) < 0;
        int length = integer(in, 7);
        if (length > in.remaining()) {
            throw cutShort();
        }
        return huffman ? Huffman.decode(in.take(length)) : in.take(length).toString(ISO_8859_1);
    }

    private static int next(Input in) throws Http2Exception {
        if (in.remaining() == 0) {
            throw cutShort();
        }
        return in.bytes.getUnsigned(in.position++);
    }

    private static Http2Exception cutShort() {
        return ErrorCode.COMPRESSION_ERROR.exception("A field block ends inside a field.");
    }
}
