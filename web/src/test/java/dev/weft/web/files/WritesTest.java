package dev.weft.web.files;

import static dev.weft.protocol.HttpMethod.DELETE;
import static dev.weft.protocol.HttpMethod.PUT;
import static dev.weft.web.files.Calls.get;
import static dev.weft.web.files.Calls.gzip;
import static dev.weft.web.files.Calls.put;
import static dev.weft.web.files.Calls.request;
import static dev.weft.web.files.Calls.status;
import static dev.weft.web.files.Calls.tree;
import static dev.weft.web.files.Calls.write;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.server.Handler;
import dev.weft.web.filters.Bodies;
import dev.weft.web.testing.Reply;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WritesTest {
    @TempDir
    Path top;

    private Path root;
    private Handler site;
    private List<String> before;

    @BeforeEach
    void allowChanges() throws IOException {
        root = write(top, "site/a.txt", "old").getParent();
        Files.createSymbolicLink(root.resolve("out"), top);
        Files.createSymbolicLink(root.resolve("leak"), write(top, "secret", "secret"));
        Files.createSymbolicLink(root.resolve("broken"), top.resolve("none"));
        site = StaticFiles.builder(FileSource.folder(root))
                .listing(true)
                .upload(true)
                .delete(true)
                .maxUploadSize(10)
                .build();
        before = tree(top);
    }

    private void assertNothingChanged() throws IOException {
        assertThat(tree(top)).isEqualTo(before);
        assertThat(root.resolve("a.txt")).hasContent("old");
        assertThat(top.resolve("secret")).hasContent("secret");
    }

    /** Sends a few bytes of unknown length, and then takes the step. */
    private int putThen(String target, InputStream step, String... fields) {
        var body = new SequenceInputStream(new ByteArrayInputStream("new".getBytes(UTF_8)), step);
        return Reply.of(site, request(PUT, target, fields).withBody(body))
                .status()
                .code();
    }

    private static InputStream failing(String message) {
        return new SequenceInputStream(InputStream.nullInputStream(), InputStream.nullInputStream()) {
            @Override
            public int read(byte[] target, int offset, int most) throws IOException {
                throw new IOException(message);
            }
        };
    }

    @ParameterizedTest
    @CsvSource({"0, 507", "1000000, 500"})
    void aFullDiskIsKnownInAnyLanguage(long room, int status) {
        var failure =
                TempFileDraft.blameIfFull(new IOException("Auf dem Gerät ist kein Speicherplatz mehr verfügbar"), room);

        assertThat(putThen("/a.txt", failing(failure.getMessage()))).isEqualTo(status);
    }

    @Test
    void changesAreOffByDefault() throws IOException {
        Reply reply = Reply.of(StaticFiles.of(root), request(PUT, "/a.txt").withBody("new"));

        assertThat(reply.status().code()).isEqualTo(405);
        assertThat(reply.header("Allow")).hasValue("GET, HEAD, OPTIONS");
        assertThat(status(StaticFiles.of(root), DELETE, "/a.txt")).isEqualTo(405);
        assertNothingChanged();
    }

    @Test
    void aNewFileHasTheUsualPermissionsAndAReplacedOneKeepsItsOwn() throws IOException {
        var usual = Files.getPosixFilePermissions(root.resolve("a.txt"));
        var own = PosixFilePermissions.fromString("rwxr-----");
        Files.setPosixFilePermissions(root.resolve("a.txt"), own);

        assertThat(put(site, "/b.txt", "0123456789")).isEqualTo(201);
        assertThat(put(site, "/a.txt", "new")).isEqualTo(204);
        assertThat(Files.getPosixFilePermissions(root.resolve("b.txt"))).isEqualTo(usual);
        assertThat(Files.getPosixFilePermissions(root.resolve("a.txt"))).isEqualTo(own);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/a.txt", "/new/deep/b.txt"})
    void anUploadThatFailsLeavesNoTrace(String target) throws IOException {
        assertThat(put(site, target, "0123456789a")).isEqualTo(413);
        assertThat(putThen(target, new ByteArrayInputStream(new byte[8]))).isEqualTo(413);
        assertThat(put(site.with(Bodies.maxSize(2)), target, "new")).isEqualTo(413);
        assertThat(putThen(target, failing("No space left on device"))).isEqualTo(507);
        assertThat(putThen(target, failing("Connection reset"))).isEqualTo(500);
        assertThat(put(site, target, "new", "Content-Range", "bytes 0-2/9")).isEqualTo(400);
        assertThat(put(site, target, "new", "Content-Encoding", "br")).isEqualTo(415);
        assertThat(put(site, "/new/" + "x".repeat(300), "new")).isEqualTo(400);
        assertNothingChanged();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/",
                "/../secret",
                "/%2e%2e/x",
                "/..%2Fsecret",
                "/out/secret",
                "/out/x",
                "/out/x/",
                "/leak",
                "/broken",
                "/broken/x",
                "/.env",
                "/.git/config",
                "/a%00"
            })
    void nothingOutsideOrHiddenIsChanged(String target) throws IOException {
        assertThat(put(site, target, "")).isEqualTo(403);
        assertThat(status(site, DELETE, target)).isIn(403, 404);
        assertNothingChanged();
    }

    @Test
    void aReplacedFileKeepsItsOwnerAndGroupWhereTheSystemAllows() throws IOException {
        Path file = root.resolve("a.txt");
        if (Files.getAttribute(file, "unix:uid").equals(0)) {
            Files.setAttribute(file, "unix:uid", 4321);
            Files.setAttribute(file, "unix:gid", 8765);
        }
        Map<String, Object> owners = Files.readAttributes(file, "unix:uid,gid");

        assertThat(put(site, "/a.txt", "new")).isEqualTo(204);
        assertThat(Files.readAttributes(file, "unix:uid,gid")).isEqualTo(owners);
    }

    @Test
    void deletingALinkLeavesItsTarget() throws IOException {
        Files.createSymbolicLink(root.resolve("same"), Path.of("a.txt"));

        assertThat(status(site, DELETE, "/same")).isEqualTo(204);
        assertNothingChanged();
    }

    @ParameterizedTest
    @CsvSource({
        "Origin, http://evil.example",
        "Origin, null",
        "Origin, http://localhost:81",
        "Sec-Fetch-Site, cross-site",
        "Sec-Fetch-Site, same-site"
    })
    void aPageFromAnotherOriginChangesNothing(String field, String value) throws IOException {
        assertThat(put(site, "/a.txt", "new", "Host", "localhost:80", field, value))
                .isEqualTo(403);
        assertThat(status(site, DELETE, "/a.txt", "Host", "localhost:80", field, value))
                .isEqualTo(403);
        assertNothingChanged();
        assertThat(put(site, "/a.txt", "new", "Host", "localhost:80", "Origin", "http://localhost:80"))
                .isEqualTo(204);
    }

    @Test
    void overTlsAPageInClearTextIsOfAnotherOrigin() throws IOException {
        Handler secure = request -> site.handle(request.withSecure(true));

        assertThat(put(secure, "/a.txt", "new", "Host", "a.example", "Origin", "http://a.example"))
                .isEqualTo(403);
        assertNothingChanged();
        assertThat(put(secure, "/a.txt", "new", "Host", "a.example:443", "Origin", "https://a.example"))
                .isEqualTo(204);
    }

    @Test
    void preconditionsGuardChanges() throws IOException {
        assertThat(put(site, "/a.txt", "new", "If-None-Match", "*")).isEqualTo(412);
        assertThat(put(site, "/b.txt", "new", "If-Match", "*")).isEqualTo(412);
        assertThat(status(site, DELETE, "/a.txt", "If-Match", "\"x\"")).isEqualTo(412);
        assertNothingChanged();
        assertThat(put(
                        site,
                        "/a.txt",
                        "new",
                        "If-Match",
                        get(site, "/a.txt").header("ETag").orElseThrow()))
                .isEqualTo(204);
    }

    @Test
    void ofTwoConditionalUploadsAtOnceTheSlowerFails() throws IOException {
        String tag = get(site, "/a.txt").header("ETag").orElseThrow();
        var overtaken = new ByteArrayInputStream(new byte[0]) {
            @Override
            public void close() {
                assertThat(put(site, "/a.txt", "faster", "If-Match", tag)).isEqualTo(204);
            }
        };

        assertThat(putThen("/a.txt", overtaken, "If-Match", tag)).isEqualTo(412);
        assertThat(root.resolve("a.txt")).hasContent("faster");
        assertThat(tree(top)).isEqualTo(before);
    }

    @Test
    void aFolderThatCannotBeMadeLeavesNoneAboveIt() throws IOException {
        assertThat(put(site, "/new/deep/" + "x".repeat(300) + "/", "")).isEqualTo(400);
        assertNothingChanged();
    }

    @Test
    void aChangeReachesTheFileThatItsUrlReadsHoweverAccentsAreWritten() {
        assertThat(put(site, "/e%CC%81/%C3%BC", "old")).isEqualTo(201);
        assertThat(get(site, "/%C3%A9/u%CC%88").text()).isEqualTo("old");

        assertThat(put(site, "/%C3%A9/u%CC%88", "new", "If-None-Match", "*")).isEqualTo(412);
        assertThat(put(site, "/%C3%A9/u%CC%88", "new")).isEqualTo(204);
        assertThat(get(site, "/e%CC%81/%C3%BC").text()).isEqualTo("new");
        assertThat(put(site, "/%C3%A9/b", "b")).isEqualTo(201);
        assertThat(status(site, DELETE, "/%C3%A9/u%CC%88")).isEqualTo(204);
        assertThat(Calls.links(site, "/e%CC%81/")).containsExactly("b");
    }

    @Test
    void theTagOfACompressedSiblingGuardsAChangeToItsFile() throws IOException {
        Files.write(root.resolve("a.txt.gz"), gzip("old"));
        Reply packed = get(site, "/a.txt", "Accept-Encoding", "gzip");
        String tag = packed.header("ETag").orElseThrow();

        assertThat(packed.bytes().toArray()).isEqualTo(gzip("old"));
        assertThat(get(site, "/a.txt", "If-None-Match", tag).text()).isEqualTo("old");
        assertThat(put(site, "/a.txt", "new", "If-Match", tag)).isEqualTo(204);
        assertThat(put(site, "/a.txt", "newer", "If-Match", tag)).isEqualTo(412);
    }
}
