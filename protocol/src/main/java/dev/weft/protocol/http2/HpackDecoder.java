package dev.weft.protocol.http2;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.http2.HpackTable.Header;
import dev.weft.protocol.internal.machine.InputCursor;
import java.util.function.Consumer;

/**
 * Decodes header blocks (RFC 7541, section 6). A header from a table is not copied, so the work is in proportion to the
 * size of the block, however far it inflates.
 *
 * <pre>
 * 1 index(7)                    a header from the table
 * 01 index(6) [name] value      a literal, added to the table
 * 001 size(5)                   a new table size, only at the start of a block
 * 000x index(4) [name] value    a literal, not added
 * </pre>
 */
final class HpackDecoder {
    private final HpackTable table = new HpackTable();

    void decode(Bytes block, Consumer<Header> headers) throws Http2Exception {
        var in = new InputCursor(block);
        boolean atStart = true;
        while (in.remaining() > 0) {
            int first = block.getUnsigned(in.position);
            if (first >> 5 == 1) {
                int size = readInteger(in, 5);
                if (!atStart || size > HpackTable.DEFAULT_CAPACITY) {
                    throw ErrorCode.COMPRESSION_ERROR.exception("A table size must come first, and be at most 4096.");
                }
                table.resize(size);
                continue;
            }
            atStart = false;
            if (first >= 0x80) {
                headers.accept(table.get(readInteger(in, 7)));
                continue;
            }
            boolean added = first >= 0x40;
            int index = readInteger(in, added ? 6 : 4);
            var header =
                    new Header(index == 0 ? readString(in) : table.get(index).name(), readString(in));
            if (added) {
                table.add(header);
            }
            headers.accept(header);
        }
    }

    private static int readInteger(InputCursor in, int prefixBits) throws Http2Exception {
        int full = (1 << prefixBits) - 1;
        int value = readByte(in) & full;
        for (int shift = 0, octet = value == full ? 0x80 : 0; octet >= 0x80; shift += 7) {
            if (shift > 21) {
                throw ErrorCode.COMPRESSION_ERROR.exception("An integer in a header block is too large.");
            }
            octet = readByte(in);
            value += (octet & 0x7f) << shift;
        }
        return value;
    }

    private static String readString(InputCursor in) throws Http2Exception {
        boolean huffman = in.remaining() > 0 && in.bytes.get(in.position) < 0;
        int length = readInteger(in, 7);
        if (length > in.remaining()) {
            throw cutShort();
        }
        return huffman ? Huffman.decode(in.take(length)) : in.take(length).toString(ISO_8859_1);
    }

    private static int readByte(InputCursor in) throws Http2Exception {
        if (in.remaining() == 0) {
            throw cutShort();
        }
        return in.bytes.getUnsigned(in.position++);
    }

    private static Http2Exception cutShort() {
        return ErrorCode.COMPRESSION_ERROR.exception("A header block ends inside a header.");
    }
}
