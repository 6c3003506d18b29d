package dev.weft.web.multipart;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.weft.protocol.MediaType;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The bodies of python-multipart's tests. Their YAML is plain enough to read with patterns. */
@Tag("interop")
class MultipartCorpusTest {
    static List<Path> bodies() throws IOException {
        try (Stream<Path> files = Files.list(Path.of(System.getProperty("weft.shared"), "corpora", "multipart"))) {
            return files.filter(file -> file.toString().endsWith(".http"))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("bodies")
    void parsesRightAtAnySplit(Path body) throws IOException {
        String yaml = Files.readString(
                body.resolveSibling(body.getFileName().toString().replace(".http", ".yaml")));
        List<Splits.Seen> expected = Arrays.stream(yaml.split("(?m)^ *- (?=name:)"))
                .skip(1)
                .map(part -> new Splits.Seen(
                        value(part, "name"),
                        value(part, "file_name"),
                        MediaType.parse(value(part, "content_type"))
                                .map(MediaType::essence)
                                .orElse(Splits.DEFAULT_TYPE),
                        new String(
                                Base64.getMimeDecoder().decode(part.substring(part.indexOf("!!binary |") + 10)),
                                ISO_8859_1)))
                .toList();
        Splits.assertAtAnySplit(value(yaml, "boundary"), Files.readAllBytes(body), expected);
    }

    private static String value(String yaml, String key) {
        var line = Pattern.compile("(?m)^ *" + key + ": *['\"]?(.*?)['\"]? *$").matcher(yaml);
        return line.find() ? line.group(1) : "";
    }
}
