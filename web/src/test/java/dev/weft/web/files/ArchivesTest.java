package dev.weft.web.files;

import static dev.weft.web.files.Calls.get;
import static dev.weft.web.files.Calls.links;
import static dev.weft.web.files.Calls.unzip;
import static dev.weft.web.files.Calls.zip;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.server.Handler;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ArchivesTest {
    @TempDir
    Path top;

    @Test
    void aReplacedZipIsServedAtOnce() throws IOException {
        Path archive = zip(top.resolve("site.zip"), Map.of("a", "old"));
        try (var source = FileSource.zip(archive)) {
            Handler site = StaticFiles.builder(source).listing(true).build();
            String tag = get(site, "/a").header("ETag").orElseThrow();
            Files.move(zip(top.resolve("next"), Map.of("a", "new")), archive, StandardCopyOption.REPLACE_EXISTING);

            assertThat(get(site, "/a", "If-None-Match", tag).text()).isEqualTo("new");
        }
    }

    @Test
    void namesAreTakenAsOtherToolsWriteThem() throws IOException {
        Path archive = zip(top.resolve("site.zip"), Map.of("./a", "a", "win\\b", "b", "../c", "c"));
        try (var source = FileSource.zip(archive)) {
            assertThat(unzip(get(StaticFiles.builder(source).listing(true).build(), "/?download")))
                    .containsOnlyKeys("a", "win/", "win/b");
        }
    }

    @Test
    void aUnicodePathReplacesALegacyNameUnlessItIsStale() throws IOException {
        Path archive = top.resolve("site.zip");
        Charset cyrillic = Charset.forName("IBM866");
        try (var zip = new ZipOutputStream(Files.newOutputStream(archive), cyrillic)) {
            zip.putNextEntry(withUnicodePath("Отчёт.txt", "Отчёт.txt".getBytes(cyrillic), "Отчёт.txt"));
            zip.write('x');
            zip.putNextEntry(withUnicodePath("renamed", "before".getBytes(cyrillic), "before"));
            zip.putNextEntry(new ZipEntry(new String("é".getBytes(UTF_8), cyrillic)));
        }
        try (var source = FileSource.zip(archive)) {
            assertThat(unzip(get(StaticFiles.builder(source).listing(true).build(), "/?download")))
                    .isEqualTo(Map.of("Отчёт.txt", "x", "renamed", "", "é", ""));
        }
    }

    private static ZipEntry withUnicodePath(String name, byte[] checksummed, String unicode) {
        var checksum = new CRC32();
        checksum.update(checksummed);
        byte[] utf8 = unicode.getBytes(UTF_8);
        var entry = new ZipEntry(name);
        entry.setExtra(ByteBuffer.allocate(9 + utf8.length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putShort((short) 0x7075)
                .putShort((short) (5 + utf8.length))
                .put((byte) 1)
                .putInt((int) checksum.getValue())
                .put(utf8)
                .array());
        return entry;
    }

    @Test
    void theMetadataFolderOfAMacZipIsHidden() throws IOException {
        try (var source = FileSource.zip(zip(top.resolve("site.zip"), Map.of("a", "a", "__MACOSX/._a", "fork")))) {
            assertThat(links(StaticFiles.builder(source).listing(true).build(), "/"))
                    .containsExactly("a");
        }
    }

    @Test
    void aFolderInSeveralJarsIsJoinedAndTheFirstWins() throws IOException {
        URL[] jars = {
            zip(top.resolve("1.jar"), Map.of("web/", "", "web/a", "first"))
                    .toUri()
                    .toURL(),
            zip(top.resolve("2.jar"), Map.of("web/", "", "web/a", "second", "web/b", "b"))
                    .toUri()
                    .toURL()
        };
        try (var loader = new URLClassLoader(jars, null);
                var source = FileSource.classPath(loader, "web")) {
            assertThat(unzip(get(StaticFiles.builder(source).listing(true).build(), "/?download")))
                    .isEqualTo(Map.of("a", "first", "b", "b"));
            assertThatThrownBy(() -> FileSource.classPath(loader, "none"))
                    .hasMessageContaining("not on the class path");
            assertThatThrownBy(() -> FileSource.classPath(loader, "/"))
                    .hasMessageContaining("keep the files in a folder");
        }
    }

    @Test
    void aZipThatIsOverwrittenAndKeepsItsDateIsServedAtOnce() throws IOException {
        Path archive = zip(top.resolve("site.zip"), Map.of("a", "old"));
        var date = Files.getLastModifiedTime(archive);
        try (var source = FileSource.zip(archive)) {
            Handler site = StaticFiles.builder(source).listing(true).build();
            for (String content : new String[] {"new", "a longer one"}) {
                String tag = get(site, "/a").header("ETag").orElseThrow();
                Files.setLastModifiedTime(zip(archive, Map.of("a", content)), date);

                assertThat(get(site, "/a", "If-None-Match", tag).text()).isEqualTo(content);
            }
        }
    }

    @Test
    void aCompressedSiblingInAnotherJarDoesNotStandInForAFile() throws IOException {
        Path own = zip(top.resolve("1.jar"), Map.of("web/", "", "web/a.js", "own"));
        Path library = zip(
                top.resolve("2.jar"),
                Map.of("web/", "", "web/a.js", "a", "web/a.js.br", "a.br", "web/b.js", "b", "web/b.js.br", "b.br"));
        URL[] jars = {own.toUri().toURL(), library.toUri().toURL()};
        try (var loader = new URLClassLoader(jars, null);
                var source = FileSource.classPath(loader, "web")) {
            Handler site = StaticFiles.builder(source).listing(true).build();

            assertThat(get(site, "/a.js", "Accept-Encoding", "br").text()).isEqualTo("own");
            assertThat(get(site, "/b.js", "Accept-Encoding", "br").text()).isEqualTo("b.br");
        }
    }
}
