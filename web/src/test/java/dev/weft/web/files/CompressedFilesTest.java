package dev.weft.web.files;

import static dev.weft.protocol.HttpMethod.GET;
import static dev.weft.web.files.Calls.get;
import static dev.weft.web.files.Calls.gzip;
import static dev.weft.web.files.Calls.status;
import static dev.weft.web.files.Calls.write;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.bytes.Bytes;
import dev.weft.server.Handler;
import dev.weft.web.compression.Compression;
import dev.weft.web.testing.Reply;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CompressedFilesTest {
    @TempDir
    Path root;

    private Handler site;
    private Handler build;

    @BeforeEach
    void serveWithAndWithoutEncodedFiles() throws IOException {
        site = StaticFiles.of(root);
        build = StaticFiles.builder(FileSource.folder(root)).encodedFiles(true).build();
    }

    private Optional<String> coding(String target, String accepted) {
        return get(site, target, "Accept-Encoding", accepted).header("Content-Encoding");
    }

    @ParameterizedTest
    @CsvSource({"'gzip, br, zstd', br, .br", "'gzip, zstd', zstd, .zst", "'br;q=0.5, gzip', gzip, .gz"})
    void aSiblingStandsInWithATagOfItsOwnAndNoRanges(String accepted, String coding, String suffix) throws IOException {
        write(root, "a.js", "01234");
        write(root, "a.js.br", "br");
        write(root, "a.js.zst", "zst");
        Files.write(root.resolve("a.js.gz"), gzip("01234"));
        Handler filtered = site.with(Compression.builder().minSize(0).build());
        Reply reply = get(filtered, "/a.js", "Accept-Encoding", accepted);
        String tag = reply.header("ETag").orElseThrow();

        assertThat(root.resolve("a.js" + suffix)).hasBinaryContent(reply.bytes().toArray());
        assertThat(reply.header("Content-Encoding")).hasValue(coding);
        assertThat(reply.header("Content-Type")).hasValue("text/javascript; charset=utf-8");
        assertThat(reply.header("Vary")).hasValue("Accept-Encoding");
        assertThat(reply.header("Accept-Ranges")).isEmpty();
        assertThat(status(filtered, GET, "/a.js", "Accept-Encoding", accepted, "If-None-Match", tag))
                .isEqualTo(304);
        assertThat(get(site, "/a.js", "Accept-Encoding", accepted, "Range", "bytes=1-", "If-Range", tag)
                        .text())
                .isEqualTo("01234");
        assertThat(coding("/a.js?download", accepted)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"app.log", "app.js", "app"})
    void aGzipSiblingStandsInOnlyIfItHoldsTheSameContent(String name) throws IOException {
        write(root, name, "new");
        Path sibling = root.resolve(name + ".gz");
        byte[] twoMembers =
                Bytes.concat(Bytes.wrap(gzip("old")), Bytes.wrap(gzip("new"))).toArray();
        for (byte[] other :
                List.of(gzip("old"), gzip("newer"), twoMembers, Arrays.copyOf(gzip("new"), 20), new byte[0])) {
            Files.write(sibling, other);
            assertThat(get(site, "/" + name, "Accept-Encoding", "gzip").text()).isEqualTo("new");
        }
        Files.write(sibling, gzip("new"));
        assertThat(coding("/" + name, "gzip")).hasValue("gzip");

        Files.setLastModifiedTime(write(root, name, "NEW"), Files.getLastModifiedTime(sibling));
        assertThat(coding("/" + name, "gzip")).isEmpty();
    }

    @Test
    void brotliAndZstandardAreTrustedOnlyForWebAssets() throws IOException {
        for (String name : List.of("app.log", "app.log.br", "app.log.zst")) {
            write(root, name, name);
        }

        assertThat(get(site, "/app.log", "Accept-Encoding", "br, zstd").text()).isEqualTo("app.log");
    }

    @ParameterizedTest
    @CsvSource({
        "28b52ffd2403, 3, true",
        "28b52ffd2403, 4, false",
        "28b52ffd642c00, 300, true",
        "28b52ffd8458e0930400, 300, false",
        "28b52ffd0458, 9, true"
    })
    void aZstandardSiblingThatStatesAnotherSizeIsPassedOver(String header, int size, boolean used) throws IOException {
        write(root, "a.js", "x".repeat(size));
        Files.write(root.resolve("a.js.zst"), Bytes.fromHex(header).toArray());

        assertThat(coding("/a.js", "zstd").isPresent()).isEqualTo(used);
    }

    @Test
    void aSiblingThatIsOlderThanItsFileIsPassedOver() throws IOException {
        Files.setLastModifiedTime(write(root, "a.js", "plain"), FileTime.fromMillis(5678));
        Files.setLastModifiedTime(write(root, "a.js.br", "stale"), FileTime.fromMillis(5677));
        Files.setLastModifiedTime(Files.write(root.resolve("a.js.gz"), gzip("plain")), FileTime.fromMillis(5000));

        assertThat(coding("/a.js", "br")).isEmpty();
        assertThat(coding("/a.js", "br, gzip")).hasValue("gzip");
    }

    @Test
    void aSiblingInMemoryIsUsedWhateverTheOrderOfTheMap() {
        var files = new LinkedHashMap<String, Bytes>();
        files.put("a.js.br", Bytes.utf8("packed"));
        files.put("a.js", Bytes.utf8("plain"));
        Handler memory = StaticFiles.builder(FileSource.memory(files)).build();

        assertThat(get(memory, "/a.js", "Accept-Encoding", "br").text()).isEqualTo("packed");
    }

    @Test
    void anSvgzIsACodedImageExceptForDownloadsAndMirrors() throws IOException {
        Files.write(root.resolve("a.svgz"), gzip("<svg/>"));
        write(root, "plain.svgz", "<svg/>");

        assertThat(get(site, "/a.svgz").header("Content-Type")).hasValue("image/svg+xml");
        assertThat(coding("/a.svgz", "gzip")).hasValue("gzip");
        assertThat(coding("/plain.svgz", "gzip")).isEmpty();
        assertThat(coding("/a.svgz?download", "gzip")).isEmpty();
        assertThat(get(site, "/a.svgz", "User-Agent", "rclone/v1.60").header("Content-Encoding"))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "/a.js.gz, text/javascript; charset=utf-8, gzip",
        "/a.js, text/javascript; charset=utf-8, gzip",
        "/, text/html; charset=utf-8, gzip",
        "/a.wasm.br, application/wasm, br",
        "/a.wasm, application/wasm, br",
        "/a.tar.gz, application/gzip,"
    })
    void aBuildWithOnlyCompressedAssetsRuns(String target, String type, String coding) throws IOException {
        for (String name : List.of("a.js.gz", "index.html.gz", "a.tar.gz")) {
            Files.write(root.resolve(name), gzip("code"));
        }
        write(root, "a.wasm.br", "br");
        Reply reply = get(build, target, "Accept-Encoding", "gzip, br");

        assertThat(reply.header("Content-Type")).hasValue(type);
        assertThat(reply.header("Content-Encoding").orElse(null)).isEqualTo(coding);
        assertThat(coding(target, "gzip, br")).isEmpty();
    }

    @Test
    void aClientWithoutTheCodingGetsGzipDecodedAndOtherwiseA406() throws IOException {
        Files.write(root.resolve("a.js.gz"), gzip("code"));
        write(root, "b.js.br", "br");

        assertThat(get(build, "/a.js").text()).isEqualTo("code");
        assertThat(status(build, GET, "/b.js", "Accept-Encoding", "gzip")).isEqualTo(406);
        assertThat(status(site, GET, "/a.js")).isEqualTo(404);
    }
}
