package dev.weft.web.files;

import static dev.weft.protocol.HttpMethod.GET;
import static dev.weft.protocol.HttpMethod.HEAD;
import static dev.weft.web.files.Calls.get;
import static dev.weft.web.files.Calls.request;
import static dev.weft.web.files.Calls.status;
import static dev.weft.web.files.Calls.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.HttpDate;
import dev.weft.server.Handler;
import dev.weft.web.compression.Compression;
import dev.weft.web.testing.Reply;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DownloadsTest {
    private static final String THEN = "Thu, 02 Jan 2020 03:04:05 GMT";
    private static final String EARLIER = "Thu, 02 Jan 2020 03:04:04 GMT";
    private static final FileTime TIME = FileTime.from(Instant.parse("2020-01-02T03:04:05.678Z"));

    @TempDir
    Path root;

    private Handler site;
    private String tag;

    @BeforeEach
    void serveFiveBytes() throws IOException {
        Files.setLastModifiedTime(write(root, "a.txt", "01234"), TIME);
        site = StaticFiles.of(root);
        tag = get(site, "/a.txt").header("ETag").orElseThrow();
    }

    @Test
    void aFileHasAStrongTagAndADate() {
        assertThat(tag).matches("\"[^\"~]+\"");
        assertThat(get(site, "/a.txt").header("Last-Modified")).hasValue(THEN);
        assertThat(Reply.of(site, request(HEAD, "/a.txt", "Range", "bytes=0-0")).headers())
                .isEqualTo(get(site, "/a.txt").headers());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            304 | If-None-Match: TAG
            304 | If-None-Match: "x", W/TAG
            304 | If-None-Match: *
            200 | If-None-Match: "x" & If-Modified-Since: THEN
            304 | If-Modified-Since: THEN
            304 | If-Modified-Since: Thu Jan  2 03:04:05 2020
            200 | If-Modified-Since: EARLIER
            200 | If-Modified-Since: soon
            200 | If-Modified-Since: THEN & If-Modified-Since: THEN
            200 | If-Match: "x", TAG
            200 | If-Match: *
            412 | If-Match: W/TAG
            412 | If-Match: "x" & If-None-Match: TAG
            200 | If-Match: TAG & If-Unmodified-Since: EARLIER
            412 | If-Unmodified-Since: EARLIER
            200 | If-Unmodified-Since: THEN
            304 | If-None-Match: TAG & Range: bytes=9-
            206 | If-Range: TAG & Range: bytes=1-
            206 | If-Range: THEN & Range: bytes=1-
            200 | If-Range: W/TAG & Range: bytes=1-
            200 | If-Range: EARLIER & Range: bytes=9-
            """)
    void preconditionsAreWeighedInTheirOrder(int expected, String fields) {
        String[] pairs = fields.replace("TAG", tag)
                .replace("THEN", THEN)
                .replace("EARLIER", EARLIER)
                .split(": | & ", -1);

        assertThat(status(site, GET, "/a.txt", pairs)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            bytes=0-9                      | 01234 | bytes 0-4/5
            bytes=4-                       | 4     | bytes 4-4/5
            bytes=-2                       | 34    | bytes 3-4/5
            bytes=-9                       | 01234 | bytes 0-4/5
            BYTES=1-99999999999999999999   | 1234  | bytes 1-4/5
            bytes=7-8, ,1-1                | 1     | bytes 1-1/5
            bytes=1-3,0-2,0-2              | 0123  | bytes 0-3/5
            bytes=3-1                      | 01234 |
            bytes=-                        | 01234 |
            bytes=                         | 01234 |
            bytes=1                        | 01234 |
            bytes=+1-2                     | 01234 |
            bytes=1-2\037,7-8              | 01234 |
            lines=1-2                      | 01234 |
            """)
    void aRangeIsCutToTheFileAndAMalformedOneIgnored(String range, String body, String contentRange) {
        Reply reply = get(site, "/a.txt", "Range", range);

        assertThat(reply.text()).isEqualTo(body);
        assertThat(reply.header("Content-Range").orElse(null)).isEqualTo(contentRange);
        assertThat(reply.status().code()).isEqualTo(contentRange == null ? 200 : 206);
    }

    @ParameterizedTest
    @ValueSource(strings = {"bytes=5-", "bytes=-0", "bytes=99999999999999999999-", "bytes=5-6,7-8"})
    void aRangeOutsideTheFileIsA416(String range) {
        Reply reply = get(site, "/a.txt", "Range", range);

        assertThat(reply.status().code()).isEqualTo(416);
        assertThat(reply.header("Content-Range")).hasValue("bytes */5");
    }

    @Test
    void severalRangesComeAsPartsInTheirOrder() {
        Reply reply = get(site, "/a.txt", "Range", "bytes=-1,0-1");
        String boundary = reply.header("Content-Type").orElseThrow().replace("multipart/byteranges; boundary=", "");

        assertThat(reply.text().replace(boundary, "B")).isEqualTo("""
                --B
                Content-Type: text/plain; charset=utf-8
                Content-Range: bytes 4-4/5

                4
                --B
                Content-Type: text/plain; charset=utf-8
                Content-Range: bytes 0-1/5

                01
                --B--
                """.replace("\n", "\r\n"));
        assertThat(status(site, GET, "/a.txt", "Range", "bytes=" + "0-0,".repeat(Range.MOST + 1)))
                .isEqualTo(200);
    }

    @Test
    void aChangeShowsAtOnceEvenWithTheSameSizeAndDate() throws IOException {
        for (int i = 0; i < 10; i++) {
            Files.setLastModifiedTime(write(root, "a.txt", "next" + i), TIME);
            Reply reply = get(site, "/a.txt", "If-None-Match", tag);

            assertThat(reply.text()).isEqualTo("next" + i);
            tag = reply.header("ETag").orElseThrow();
        }
    }

    @Test
    void aFileThatIsReplacedAfterItWasFoundIsNotSentUnderTheOldTag() throws IOException {
        FileEntry found = FileSource.folder(root).find(List.of("a.txt")).orElseThrow();
        Files.move(write(root, "next", "a longer one"), root.resolve("a.txt"), StandardCopyOption.ATOMIC_MOVE);

        assertThatThrownBy(() -> found.open(0, 5)).isInstanceOf(FileChangedException.class);
    }

    @Test
    void aDateInTheFutureIsNotSent() throws IOException {
        Files.setLastModifiedTime(root.resolve("a.txt"), FileTime.from(Instant.parse("2200-01-01T00:00:00Z")));
        String date = get(site, "/a.txt").header("Last-Modified").orElseThrow();

        assertThat(HttpDate.parse(date, Instant.now()).orElseThrow()).isBeforeOrEqualTo(Instant.now());
    }

    @ParameterizedTest
    @CsvSource({"'gzip, br, zstd', br, .br", "'gzip, zstd', zstd, .zst", "'br;q=0.5, gzip', gzip, .gz"})
    void aCompressedSiblingStandsInWithATagOfItsOwn(String accepted, String coding, String ending) throws IOException {
        for (String each : List.of(".br", ".zst", ".gz")) {
            write(root, "a.txt" + each, each);
        }
        Handler filtered = site.with(Compression.builder().minSize(0).build());
        Reply reply = get(filtered, "/a.txt", "Accept-Encoding", accepted);
        String own = reply.header("ETag").orElseThrow();

        assertThat(reply.text()).isEqualTo(ending);
        assertThat(reply.header("Content-Encoding")).hasValue(coding);
        assertThat(reply.header("Content-Type")).hasValue("text/plain; charset=utf-8");
        assertThat(reply.header("Vary")).hasValue("Accept-Encoding");
        assertThat(own).isNotEqualTo(tag);
        assertThat(status(filtered, GET, "/a.txt", "Accept-Encoding", accepted, "If-None-Match", own))
                .isEqualTo(304);
        assertThat(get(site, "/a.txt", "Accept-Encoding", accepted, "Range", "bytes=1-", "If-Range", own)
                        .text())
                .isEqualTo("01234");
    }

    @Test
    void aSiblingThatIsOlderThanItsFileIsPassedOver() throws IOException {
        Files.setLastModifiedTime(write(root, "a.txt.br", "stale"), FileTime.fromMillis(TIME.toMillis() - 1));
        Files.setLastModifiedTime(write(root, "a.txt.gz", "fresh"), FileTime.fromMillis(TIME.toMillis() / 1000 * 1000));

        assertThat(get(site, "/a.txt", "Accept-Encoding", "br").text()).isEqualTo("01234");
        assertThat(get(site, "/a.txt", "Accept-Encoding", "br, gzip").text()).isEqualTo("fresh");
    }

    @Test
    void aSiblingInMemoryIsUsedWhateverTheOrderOfTheMap() {
        var files = new LinkedHashMap<String, Bytes>();
        files.put("a.js.gz", Bytes.utf8("packed"));
        files.put("a.js", Bytes.utf8("plain"));
        Handler memory = StaticFiles.builder(FileSource.memory(files)).build();

        assertThat(get(memory, "/a.js", "Accept-Encoding", "gzip").text()).isEqualTo("packed");
    }

    @Test
    void aSiblingOffersNoRangesSinceTheyWouldBeOfOtherBytes(@TempDir Path folder) throws IOException {
        Calls.write(folder, "a.js", "plain");
        Calls.write(folder, "a.js.gz", "packed");
        Reply reply = get(StaticFiles.of(folder), "/a.js", "Accept-Encoding", "gzip");

        assertThat(reply.text()).isEqualTo("packed");
        assertThat(reply.header("Accept-Ranges")).isEmpty();
    }
}
