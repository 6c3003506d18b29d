package dev.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("interop")
class OutsideClientsTest {
    private static final List<String> NAMES =
            List.of("a b.txt", "c++.txt", "100%.txt", "a#b", "q?.txt", "a:b", "<b>.txt", "sub/deep/x");

    @TempDir
    Path site;

    @TempDir
    Path here;

    private final byte[] large = new byte[3 << 20];
    private Served weft;

    @BeforeEach
    void serve() throws IOException {
        new Random(1).nextBytes(large);
        Files.write(site.resolve("large.txt"), large);
        Files.createDirectories(site.resolve("sub/deep"));
        for (String name : NAMES) {
            Files.writeString(site.resolve(name), name);
        }
        for (int i = 0; i < 400; i++) {
            Files.writeString(site.resolve("sub/" + i), "");
        }
        Files.createSymbolicLink(site.resolve("broken"), site.resolve("none"));
        weft = new Served(site, Map.of(), ".", "--upload", "--quiet");
    }

    @AfterEach
    void stop() {
        weft.close();
    }

    private void run(String... command) throws Exception {
        Programs.run(here, command);
    }

    private void assertAllArrived() {
        assertThat(NAMES).allSatisfy(name -> assertThat(here.resolve(name)).hasContent(name));
        assertThat(here.resolve("sub/399")).exists();
        assertThat(here.resolve("large.txt")).hasBinaryContent(large);
    }

    @Test
    void curlContinuesADownloadAndUploadsIt() throws Exception {
        Files.write(here.resolve("large.txt"), Arrays.copyOf(large, 1_000_001));
        run("curl", "-fsS", "-C", "-", "-O", weft.base + "large.txt");
        run("curl", "-fsS", "-T", "large.txt", weft.base + "new/");

        assertThat(site.resolve("new/large.txt")).hasBinaryContent(large);
    }

    @Test
    void curlUploadsFilesAsAForm() throws Exception {
        Files.write(here.resolve("large.bin"), large);
        Files.writeString(here.resolve("a b;c.txt"), "small");
        run("curl", "-fsS", "-F", "file=@large.bin", "-F", "file=@\"a b;c.txt\"", weft.base + "sub/");
        run("curl", "-fsS", "-F", "file=@large.bin", weft.base.toString());

        assertThat(site.resolve("sub/large.bin")).hasBinaryContent(large);
        assertThat(site.resolve("sub/a b;c.txt")).hasContent("small");
        assertThat(site.resolve("large.bin")).hasBinaryContent(large);
    }

    @Test
    void unzipRestoresTheModesInAFoldersZip() throws Exception {
        var modes = Map.of("sub/0", "rwxr-xr-x", "sub/1", "rw-------", "sub/2", "r--r--r--", "sub/deep", "rwxr-x---");
        for (var mode : modes.entrySet()) {
            Files.setPosixFilePermissions(
                    site.resolve(mode.getKey()), PosixFilePermissions.fromString(mode.getValue()));
        }
        run("curl", "-fsS", "-OJ", weft.base + "?download");
        run("unzip", "-q", "files.zip");

        for (var mode : modes.entrySet()) {
            assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(here.resolve(mode.getKey()))))
                    .as(mode.getKey())
                    .isEqualTo(mode.getValue());
        }
    }

    @Test
    void unzipKeepsNamesOutsideAsciiInPackedAndStreamedZips() throws Exception {
        Outcome.of("pack", "--file", "é," + site.resolve("a#b"), "-o", here.resolve("packed.zip"))
                .assertSucceeded();
        weft.send("PUT", "new/%C3%BC", "streamed");
        run("curl", "-fsS", "-OJ", weft.base + "new/?download");
        run("unzip", "-q", "*.zip");

        assertThat(Path.of(URI.create(here.toUri() + "%C3%A9"))).hasContent("a#b");
        assertThat(Path.of(URI.create(here.toUri() + "%C3%BC"))).hasContent("streamed");
    }

    @Test
    void unzipOpensAFoldersZip() throws Exception {
        run("curl", "-fsS", "-OJ", weft.base + "?download");
        run("unzip", "-q", "files.zip");

        assertAllArrived();
    }
}
