package dev.weft.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResponseOptionsTest {
    private static final String GZIP = "Accept-Encoding: gzip";
    private static final String TEXT = "1,2\n".repeat(1000);

    @TempDir
    Path site;

    @BeforeEach
    void addFiles() throws IOException {
        Files.writeString(site.resolve("big.csv"), TEXT);
        Files.writeString(site.resolve("app.js"), TEXT);
        gzip("app.js.gz");
        gzip("game.js.gz");
    }

    private void gzip(String name) throws IOException {
        try (var out = new GZIPOutputStream(Files.newOutputStream(site.resolve(name)))) {
            out.write(TEXT.getBytes(UTF_8));
        }
    }

    private Served serve(String... flags) throws IOException {
        return new Served(site, Map.of(), flags);
    }

    @Test
    void byDefaultTextIsCompressedOrTakenFromItsSibling() throws IOException {
        try (var weft = serve(".")) {
            assertThat(weft.get("big.csv", GZIP, "Origin: http://a.example"))
                    .contains("Content-Encoding: gzip")
                    .doesNotContain("Access-Control");
            assertThat(weft.get("app.js", GZIP)).contains("Content-Length: " + Files.size(site.resolve("app.js.gz")));
            assertThat(weft.get("game.js.gz", GZIP)).contains(" 200 ").doesNotContain("Content-Encoding");
            assertThat(weft.get("game.js", GZIP)).contains(" 404 ");
        }
    }

    @Test
    void withoutCompressionNoSiblingIsUsedEither() throws IOException {
        try (var weft = serve("--no-compress")) {
            assertThat(weft.get("big.csv", GZIP)).endsWith(TEXT);
            assertThat(weft.get("app.js", GZIP)).endsWith(TEXT);
        }
    }

    @Test
    void aDownloadHasALengthAndRangesAndIsStillRevalidated() throws IOException {
        try (var weft = serve("--cors")) {
            assertThat(weft.get("big.csv?download", GZIP))
                    .contains("Content-Length: 4000", "Accept-Ranges: bytes", "no-cache")
                    .endsWith(TEXT);
            assertThat(weft.get("app.js?download", GZIP)).endsWith(TEXT);
        }
        try (var weft = serve("--header", "Cache-Control: max-age=60")) {
            assertThat(weft.get("big.csv?download", GZIP))
                    .contains("Content-Length: 4000", "Cache-Control: max-age=60")
                    .endsWith(TEXT);
        }
    }

    @Test
    void aBuildWithOnlyCompressedFilesRunsOnRequest() throws IOException {
        try (var weft = serve("--encoded-files")) {
            assertThat(weft.get("game.js.gz", GZIP)).contains("text/javascript", "Content-Encoding: gzip");
            assertThat(weft.get("game.js", GZIP)).contains("text/javascript", "Content-Encoding: gzip");
        }
    }

    @Test
    void aGivenTypeIsSentAsItIs() throws IOException {
        try (var weft = serve("--type", "CSV=text/plain; charset=koi8-r", "--type=*.js = application/x-old")) {
            assertThat(weft.get("big.csv")).containsPattern("Content-Type: text/plain; ?charset=koi8-r\r");
            assertThat(weft.get("app.js")).contains("Content-Type: application/x-old\r");
        }
    }

    @Test
    void aPreflightNeedsNoPasswordAndRefusalsCarryCorsAndExtraHeaders() throws IOException {
        String origin = "Origin: http://a.example";
        try (var weft = serve("--cors", "--auth", "ann:1", "--header", "Link: <a>", "--header", "Link: <b>")) {
            assertThat(weft.send("OPTIONS", "big.csv", "", origin, "Access-Control-Request-Method: GET"))
                    .contains(" 204 ", "Access-Control-Allow-Origin: *");
            assertThat(weft.send("OPTIONS", "big.csv", "", origin, "Access-Control-Request-Method: PUT"))
                    .doesNotContainPattern("Allow-Methods:.*PUT");
            assertThat(weft.get("big.csv", origin))
                    .contains(" 401 ", "Access-Control-Allow-Origin: *", "Link: <a>", "Link: <b>");
        }
    }
}
