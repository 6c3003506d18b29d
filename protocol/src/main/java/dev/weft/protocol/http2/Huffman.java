package dev.weft.protocol.http2;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.weft.bytes.Bytes;
import dev.weft.bytes.BytesBuilder;

/**
 * HPACK's Huffman code (RFC 7541, appendix B). The code is canonical: the codes of one length count upward in the order
 * of their symbols, and each length goes on where the last ended. So the lengths alone define it.
 */
final class Huffman {
    private static final int END = 256;
    private static final int SHORTEST = 5;
    private static final int LONGEST = 30;

    /** The number of bits for each byte, and then for the end-of-string symbol. */
    private static final byte[] LENGTHS = {
        13, 23, 28, 28, 28, 28, 28, 28, 28, 24, 30, 28, 28, 30, 28, 28,
        28, 28, 28, 28, 28, 28, 30, 28, 28, 28, 28, 28, 28, 28, 28, 28,
        6, 10, 10, 12, 13, 6, 8, 11, 10, 10, 8, 11, 8, 6, 6, 6,
        5, 5, 5, 6, 6, 6, 6, 6, 6, 6, 7, 8, 15, 6, 12, 10,
        13, 6, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7,
        7, 7, 7, 7, 7, 7, 7, 7, 8, 7, 8, 13, 19, 13, 14, 6,
        15, 5, 6, 5, 6, 5, 6, 6, 6, 5, 7, 7, 6, 6, 6, 5,
        6, 7, 6, 5, 5, 6, 7, 7, 7, 7, 7, 15, 11, 14, 13, 28,
        20, 22, 20, 20, 22, 22, 22, 23, 22, 23, 23, 23, 23, 23, 24, 23,
        24, 24, 22, 23, 24, 23, 23, 23, 23, 21, 22, 23, 22, 23, 23, 24,
        22, 21, 20, 22, 22, 23, 23, 21, 23, 22, 22, 24, 21, 22, 23, 23,
        21, 21, 22, 21, 23, 22, 23, 23, 20, 22, 22, 22, 23, 22, 22, 23,
        26, 26, 20, 19, 22, 23, 22, 25, 26, 26, 26, 27, 27, 26, 24, 25,
        19, 21, 26, 27, 27, 26, 27, 24, 21, 21, 26, 26, 28, 27, 27, 27,
        20, 24, 20, 21, 22, 21, 21, 23, 22, 22, 25, 25, 24, 24, 26, 23,
        26, 27, 26, 26, 27, 27, 27, 27, 27, 28, 27, 27, 27, 27, 27, 26,
        30
    };

    private static final int[] CODES = new int[LENGTHS.length];

    /** The symbols in the order of their codes. */
    private static final int[] SYMBOLS = new int[LENGTHS.length];

    /** For each length, the first code that is too high to have that length. */
    private static final int[] LIMITS = new int[LONGEST + 1];

    /** For each length, what to add to a code to get its index in {@link #SYMBOLS}. */
    private static final int[] OFFSETS = new int[LONGEST + 1];

    static {
        int code = 0;
        int index = 0;
        for (int length = 1; length <= LONGEST; length++) {
            code <<= 1;
            OFFSETS[length] = index - code;
            for (int symbol = 0; symbol < LENGTHS.length; symbol++) {
                if (LENGTHS[symbol] == length) {
                    CODES[symbol] = code++;
                    SYMBOLS[index++] = symbol;
                }
            }
            LIMITS[length] = code;
        }
    }

    private Huffman() {}

    static int encodedLength(String text) {
        long bits = 0;
        for (int i = 0; i < text.length(); i++) {
            bits += LENGTHS[text.charAt(i)];
        }
        return (int) ((bits + 7) / 8);
    }

    /** Encodes ISO-8859-1 text. */
    static void encode(String text, BytesBuilder out) {
        long bits = 0;
        int count = 0;
        for (int i = 0; i < text.length(); i++) {
            bits = bits << LENGTHS[text.charAt(i)] | CODES[text.charAt(i)];
            for (count += LENGTHS[text.charAt(i)]; count >= 8; count -= 8) {
                out.append((byte) (bits >>> (count - 8)));
            }
        }
        if (count > 0) {
            out.append((byte) (bits << (8 - count) | 0xff >>> count));
        }
    }

    static String decode(Bytes encoded) throws Http2Exception {
        var text = new byte[(int) (encoded.length() * 8 / SHORTEST)];
        int size = 0;
        // The unread bits are kept at the top of this long, and count says how many there are.
        long bits = 0;
        int count = 0;
        for (long at = 0; ; ) {
            for (; count <= 56 && at < encoded.length(); count += 8) {
                bits |= (long) encoded.getUnsigned(at++) << (56 - count);
            }
            int length = SHORTEST;
            while (bits >>> (64 - length) >= LIMITS[length]) {
                length++;
            }
            if (length > count) {
                break;
            }
            int symbol = SYMBOLS[(int) (bits >>> (64 - length)) + OFFSETS[length]];
            if (symbol == END) {
                throw ErrorCode.COMPRESSION_ERROR.exception("A Huffman string holds the end-of-string symbol.");
            }
            text[size++] = (byte) symbol;
            bits <<= length;
            count -= length;
        }
        if (count > 7 || Long.bitCount(bits) != count) {
            throw ErrorCode.COMPRESSION_ERROR.exception("A Huffman string must end in at most seven bits, all ones.");
        }
        return new String(text, 0, size, ISO_8859_1);
    }
}
