package dev.weft.web.files;

import static dev.weft.web.files.Calls.get;
import static dev.weft.web.files.Calls.gzip;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.bytes.Bytes;
import dev.weft.server.Body;
import dev.weft.server.Handler;
import dev.weft.server.internal.files.PathCache;
import java.io.IOException;
import java.nio.charset.Charset;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ContentTypesTest {
    private static String typeOf(String name, Bytes content) {
        Handler site =
                StaticFiles.builder(FileSource.memory(Map.of(name, content))).build();
        return get(site, "/" + name).header("Content-Type").orElseThrow();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a.html | UTF-8        | <p>café                                      | text/html; charset=utf-8
            a.html | UTF-8        | <META CHARSET="UTF-8">café                   | text/html; charset=utf-8
            a.html | UTF-8        | <!-- <meta charset=latin1> -->café           | text/html; charset=utf-8
            a.html | UTF-8        | \uFEFF<meta charset=latin1>café              | text/html; charset=utf-8
            a.html | windows-1252 | <meta charset=windows-1252>café              | text/html
            a.html | US-ASCII     | <meta content="text/html; charset=koi8-r">   | text/html
            a.html | Shift_JIS    | <p>日本語のページ                            | text/html
            a.css  | US-ASCII     | @charset "iso-8859-15"; p {}                 | text/css
            a.js   | windows-1252 | alert("é")                                   | text/javascript
            a.txt  | windows-1252 | café                                         | text/plain
            a.txt  | UTF-8        | <meta charset=latin1> \uFFFD                 | text/plain; charset=utf-8
            a.txt  | ISO-2022-JP  | 日本語                                       | text/plain
            a.txt  | UTF-16LE     | plain                                        | text/plain
            a.csv  | UTF-16       | a,b                                          | text/csv; charset=utf-16
            README | UTF-16       | read me                                      | text/plain; charset=utf-16
            README | windows-1252 | café                                         | text/plain
            """)
    void utf8IsClaimedOnlyForAFileThatLooksLikeIt(String name, String charset, String text, String type) {
        assertThat(typeOf(name, Bytes.of(text, Charset.forName(charset)))).isEqualTo(type);
    }

    @Test
    void theCharsetSurvivesALongAsciiStartACutCharacterAndOneBadByte() {
        Bytes badByte = Bytes.fromHex("e9");

        assertThat(typeOf("a.txt", Bytes.concat(Bytes.utf8("x".repeat(100_000)), badByte)))
                .isEqualTo("text/plain");
        assertThat(typeOf("a.txt", Bytes.utf8("x".repeat(ContentTypes.SAMPLE_SIZE - 1) + "é")))
                .endsWith("utf-8");
        assertThat(typeOf("a.log", Bytes.concat(Bytes.utf8("é".repeat(20)), badByte)))
                .endsWith("utf-8");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"README", "Makefile", "SHA256SUMS", "a.yaml", "a.toml", "a.tsx", "a.log.1", "a.ts", "a.html.1"})
    void textIsShownAsPlainTextEvenIfItLooksLikeHtml(String name) {
        assertThat(typeOf(name, Bytes.utf8("<!doctype html><script>alert(1)</script>\n")))
                .isEqualTo("text/plain; charset=utf-8");
    }

    @ParameterizedTest
    @CsvSource({
        "a.ts, 47400010, video/mp2t",
        "program, 7f454c460201, application/octet-stream",
        "a.bin, 41414141, application/octet-stream",
        "a.m3u, 41, audio/x-mpegurl",
        "a.m4s, 00, video/iso.segment",
        "a.xslt, 41, application/xml"
    })
    void otherFilesHaveTheTypeOfTheirName(String name, String hex, String type) {
        assertThat(typeOf(name, Bytes.fromHex(hex))).isEqualTo(type);
    }

    @Test
    void aTransportStreamStaysVideoWithoutControlBytes() {
        assertThat(typeOf("a.ts", Bytes.utf8(("G" + "x".repeat(187)).repeat(2))))
                .isEqualTo("video/mp2t");
    }

    @Test
    void contentIsLookedAtOncePerVersionAndNeverForAListing() throws IOException {
        var opens = new AtomicInteger();
        var version = new AtomicInteger();
        Bytes text = Bytes.utf8("text");
        Bytes packed = Bytes.wrap(gzip("text"));
        var source = new FileSource() {
            @Override
            public Optional<FileEntry> find(List<String> path) {
                if (path.isEmpty()) {
                    return Optional.of(FileEntry.folder("", Instant.EPOCH));
                }
                Bytes content = path.getLast().endsWith(".gz") ? packed : text;
                return Optional.of(FileEntry.file(
                        path.getLast(), content.length(), Instant.EPOCH, "v" + version, (at, length) -> {
                            opens.incrementAndGet();
                            return Body.wrap(content.slice(at, at + length));
                        }));
            }

            @Override
            public List<FileEntry> list(List<String> folder) {
                return find(List.of("README")).stream().toList();
            }
        };
        Handler site = StaticFiles.builder(source).index(false).listing(true).build();

        assertThat(get(site, "/").text()).contains("README");
        assertThat(opens).hasValue(0);
        for (int i = 0; i < 2; i++) {
            get(site, "/README", "Accept-Encoding", "gzip");
            assertThat(opens.getAndSet(0)).isGreaterThan(1);
            assertThat(get(site, "/README", "Accept-Encoding", "gzip").bytes()).isEqualTo(packed);
            assertThat(opens.getAndSet(0)).isEqualTo(1);
            version.incrementAndGet();
        }
    }

    @Test
    void theCacheForgetsIdlePathsAndKeepsBusyOnes() {
        var cache = new PathCache<String>();
        cache.put(List.of("idle"), "idle");
        cache.put(List.of("busy"), "busy");
        for (int i = 0; i < 2 * PathCache.GENERATION_SIZE; i++) {
            cache.put(List.of("folder", "file" + i), "");
            assertThat(cache.get(List.of("busy"))).isEqualTo("busy");
        }

        assertThat(cache.get(List.of("idle"))).isNull();
    }
}
