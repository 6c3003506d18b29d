package dev.weft.protocol.http2;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.http2.HpackTable.Header;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The stories of http2jp's hpack-test-case, and Python's hpack as a decoder that is not ours. */
@Tag("interop")
class HpackCorpusTest {
    private static final String DECODER = """
            import hpack, sys
            decoder = hpack.Decoder()
            for line in sys.stdin.read().splitlines():
                for name, value in decoder.decode(bytes.fromhex(line)):
                    print(name + ": " + value)
            """;

    static List<Path> stories() throws IOException {
        try (var files = Files.walk(Path.of(System.getProperty("weft.shared"), "corpora", "hpack"))) {
            return files.filter(file -> file.toString().endsWith(".json"))
                    .sorted()
                    .toList();
        }
    }

    private static JsonNode cases(Path story) {
        JsonNode cases = JsonMapper.shared().readTree(story).get("cases");
        assertThat(cases.size()).isPositive();
        return cases;
    }

    private static List<Header> fields(JsonNode example) {
        var fields = new ArrayList<Header>();
        for (JsonNode pair : example.get("headers")) {
            pair.forEachEntry((name, value) -> fields.add(new Header(name, value.asString())));
        }
        return fields;
    }

    @ParameterizedTest
    @MethodSource("stories")
    void everyStoryDecodes(Path story) throws IOException {
        var decoder = new HpackDecoder();

        for (JsonNode example : cases(story)) {
            assertThat(HpackTest.decode(
                            decoder, Bytes.fromHex(example.get("wire").asString())))
                    .isEqualTo(fields(example));
        }
    }

    @ParameterizedTest
    @MethodSource("stories")
    void anotherDecoderReadsOurEncoding(Path story) throws Exception {
        var encoder = new HpackEncoder();
        var expected = new ArrayList<String>();
        Process python = new ProcessBuilder("/usr/bin/python3", "-c", DECODER)
                .redirectErrorStream(true)
                .start();
        try (var blocks = python.outputWriter(UTF_8)) {
            for (JsonNode example : cases(story)) {
                if (example.has("header_table_size")) {
                    encoder.limitTable(example.get("header_table_size").asLong());
                }
                blocks.write(HpackTest.encode(encoder, fields(example)).toHex() + "\n");
                fields(example).forEach(field -> expected.add(field.name() + ": " + field.value()));
            }
        }

        assertThat(python.inputReader(UTF_8).lines()).containsExactlyElementsOf(expected);
        assertThat(python.waitFor()).isZero();
    }
}
