package dev.weft.web.files;

import static dev.weft.protocol.HttpMethod.GET;
import static dev.weft.protocol.HttpMethod.HEAD;
import static dev.weft.web.files.Calls.get;
import static dev.weft.web.files.Calls.request;
import static dev.weft.web.files.Calls.status;
import static dev.weft.web.files.Calls.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.protocol.HttpDate;
import dev.weft.server.Handler;
import dev.weft.server.internal.files.Range;
import dev.weft.web.compression.Compression;
import dev.weft.web.testing.Reply;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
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
        assertThat(status(site, GET, "/a.txt", "Range", "bytes=" + "0-0,".repeat(Range.MAX_COUNT + 1)))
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

    @Test
    void aDateThatTwoVersionsSharedValidatesNeither() throws IOException {
        Files.setLastModifiedTime(write(root, "a.txt", "56789"), FileTime.fromMillis(TIME.toMillis() + 100));

        for (int i = 0; i < 2; i++) {
            assertThat(get(site, "/a.txt", "Range", "bytes=2-", "If-Range", THEN)
                            .text())
                    .isEqualTo("56789");
            assertThat(status(site, GET, "/a.txt", "If-Modified-Since", THEN)).isEqualTo(200);
            assertThat(status(site, GET, "/a.txt", "If-Unmodified-Since", THEN)).isEqualTo(412);
        }
    }

    @Test
    void aServerThatHasNotSeenAFileDoesNotResumeItByDate() throws IOException {
        assertThat(status(StaticFiles.of(root), GET, "/a.txt", "Range", "bytes=2-", "If-Range", THEN))
                .isEqualTo(200);
        assertThat(status(StaticFiles.of(root), GET, "/a.txt", "Range", "bytes=2-", "If-Range", tag))
                .isEqualTo(206);
        assertThat(status(StaticFiles.of(root), GET, "/a.txt", "If-Modified-Since", THEN))
                .isEqualTo(304);
    }

    @Test
    void aFileWhoseDateWentBackIsSentAgain() throws IOException {
        Files.setLastModifiedTime(write(root, "a.txt", "older"), FileTime.fromMillis(TIME.toMillis() - 1000));

        assertThat(get(StaticFiles.of(root), "/a.txt", "If-Modified-Since", THEN)
                        .text())
                .isEqualTo("older");
        assertThat(status(site, GET, "/a.txt", "If-Modified-Since", EARLIER)).isEqualTo(304);
        assertThat(status(
                        site,
                        GET,
                        "/a.txt",
                        "If-Modified-Since",
                        HttpDate.format(Instant.now().plusSeconds(2))))
                .isEqualTo(304);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void aPlaceholderDateIsNeitherSentNorBelieved(int second) throws IOException {
        Instant time = Instant.ofEpochSecond(second);
        Files.setLastModifiedTime(root.resolve("a.txt"), FileTime.from(time));
        Reply reply = get(site, "/a.txt", "If-Modified-Since", HttpDate.format(time));

        assertThat(reply.text()).isEqualTo("01234");
        assertThat(reply.header("Last-Modified")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"/big.csv?download, */*, false", "/big.csv, text/html, false", "/big.csv, */*, true"})
    void aFileThatABrowserSavesKeepsItsLengthAndRanges(String target, String accept, boolean compressed)
            throws IOException {
        write(root, "big.csv", "a,b\n".repeat(1000));
        Reply reply = get(site.with(Compression.defaults()), target, "Accept", accept, "Accept-Encoding", "gzip");

        assertThat(reply.header("Content-Encoding").isPresent()).isEqualTo(compressed);
        assertThat(reply.header("Accept-Ranges").isEmpty()).isEqualTo(compressed);
        assertThat(reply.bytes().length() < 4000).isEqualTo(compressed);
    }
}
