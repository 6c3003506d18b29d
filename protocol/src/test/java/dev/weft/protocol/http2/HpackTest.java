package dev.weft.protocol.http2;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.weft.bytes.Bytes;
import dev.weft.bytes.BytesBuilder;
import dev.weft.protocol.http2.HpackTable.Header;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HpackTest {
    private final HpackEncoder encoder = new HpackEncoder();
    private final HpackDecoder decoder = new HpackDecoder();

    static Bytes encode(HpackEncoder encoder, List<Header> headers) {
        var block = BytesBuilder.onHeap(64);
        encoder.beginBlock(block);
        headers.forEach(header -> encoder.encode(header.name(), header.value(), block));
        return block.view();
    }

    static List<Header> decode(HpackDecoder decoder, Bytes block) throws Http2Exception {
        var headers = new ArrayList<Header>();
        decoder.decode(block, headers::add);
        return headers;
    }

    @Test
    void aRepeatedFieldTakesOneByte() {
        var headers = List.of(new Header("content-type", "text/plain"));
        encode(encoder, headers);

        assertThat(encode(encoder, headers).toHex()).isEqualTo("be");
    }

    @ParameterizedTest
    @ValueSource(strings = {"set-cookie", "authorization", "x-api-key"})
    void aSecretIsNeverIndexed(String name) {
        var headers = List.of(new Header(name, "secret"));
        Bytes first = encode(encoder, headers);

        assertThat(first.getUnsigned(0) >> 4).isEqualTo(1);
        assertThat(encode(encoder, headers)).isEqualTo(first);
    }

    @Test
    void aTableThatShrankAndGrewAnnouncesBothSizes() {
        encoder.limitTable(0);
        encoder.limitTable(1_000_000);

        assertThat(encode(encoder, List.of()).toHex()).isEqualTo("20" + "3fe11f");
    }

    @Test
    void anyFieldsSurviveWhileTheTableChanges() throws Http2Exception {
        var random = new Random(4);
        for (int i = 0; i < 3000; i++) {
            var headers = new ArrayList<Header>();
            for (int n = random.nextInt(8); n > 0; n--) {
                var values = new Random(random.nextInt(60));
                int[] octets = values.ints(values.nextInt(300), 0, values.nextBoolean() ? 256 : 3)
                        .map(c -> (c + 'a') & 0xff)
                        .toArray();
                headers.add(new Header(
                        random.nextBoolean() ? "vary" : "x" + random.nextInt(3), new String(octets, 0, octets.length)));
            }
            if (random.nextInt(20) == 0) {
                encoder.limitTable(random.nextInt(5000));
            }

            assertThat(decode(decoder, encode(encoder, headers))).isEqualTo(headers);
        }
    }

    @Test
    void everyByteSurvivesHuffmanCoding() throws Http2Exception {
        for (char c = 0; c < 256; c++) {
            var encoded = BytesBuilder.onHeap(8);
            Huffman.encode("a" + c + c, encoded);

            assertThat(Huffman.decode(encoded.view())).isEqualTo("a" + c + c);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "80, no index 0",
        "ffffffffffff01, too large",
        "ff, ends inside",
        "0005ab, ends inside",
        "3fe21f, at most 4096",
        "8220, must come first",
        "0181ff, seven bits",
        "018118, all ones",
        "0184ffffffff, end-of-string"
    })
    void aDamagedBlockNamesItsFault(String hex, String cause) {
        assertThatExceptionOfType(Http2Exception.class)
                .isThrownBy(() -> decode(decoder, Bytes.fromHex(hex)))
                .withMessageContaining(cause);
    }
}
