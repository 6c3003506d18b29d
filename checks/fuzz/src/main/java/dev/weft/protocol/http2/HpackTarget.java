package dev.weft.protocol.http2;

import static dev.weft.checks.fuzz.Checks.requireSame;

import dev.weft.bytes.Bytes;
import dev.weft.bytes.BytesBuilder;
import dev.weft.checks.fuzz.Checks;
import dev.weft.checks.fuzz.FuzzTarget;
import dev.weft.protocol.http2.HpackTable.Header;
import java.util.ArrayList;
import java.util.List;

/**
 * HPACK. An input is the blocks of one connection, each behind a byte for its length and a byte for the table size with
 * which it is encoded again. The whole input is also read as a Huffman string, and written as one.
 */
public final class HpackTarget implements FuzzTarget {
    @Override
    public List<byte[]> seeds() {
        return Checks.seedsOf(
                "\10\377\202\206\204\101\3a.b" + "\2\377\276\276",
                "\12\4\77\41\100\1k\1v\276\176\0" + "\7\0\20\1s\1t\40\202",
                "\11\200\100\201\37\201\37\17\21\1c" + "\1\10\276",
                "\30\307\377\7");
    }

    @Override
    public void check(byte[] input) throws Exception {
        checkHuffman(input);
        var decoder = new HpackDecoder();
        var encoder = new HpackEncoder();
        var peer = new HpackDecoder();
        for (Bytes rest = Bytes.wrap(input); rest.length() >= 2; ) {
            Bytes block = rest.sliceClamped(2, 2 + rest.getUnsigned(0));
            var headers = new ArrayList<Header>();
            try {
                decoder.decode(block, headers::add);
            } catch (Http2Exception refused) {
                requireSame(ErrorCode.COMPRESSION_ERROR, refused.code, "a bad block is a COMPRESSION_ERROR");
                return;
            }
            var encoded = BytesBuilder.onHeap(64);
            encoder.limitTable(17L * rest.getUnsigned(1));
            encoder.beginBlock(encoded);
            headers.forEach(header -> encoder.encode(header.name(), header.value(), encoded));
            var again = new ArrayList<Header>();
            peer.decode(encoded.view(), again::add);
            requireSame(headers, again, "a block's round trip");
            rest = rest.slice(2 + block.length());
        }
    }

    private static void checkHuffman(byte[] input) throws Http2Exception {
        String text = Checks.text(input);
        requireSame(text, Huffman.decode(encode(text)), "a string's round trip");
        String decoded;
        try {
            decoded = Huffman.decode(Bytes.wrap(input));
        } catch (Http2Exception refused) {
            return;
        }
        requireSame(Bytes.wrap(input), encode(decoded), "a string has only one Huffman form");
    }

    private static Bytes encode(String text) {
        var out = BytesBuilder.onHeap(64);
        Huffman.encode(text, out);
        requireSame((long) Huffman.encodedLength(text), out.length(), "a string has its announced length");
        return out.view();
    }
}
