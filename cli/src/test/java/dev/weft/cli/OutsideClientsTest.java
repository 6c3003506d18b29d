package dev.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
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
        // More than the page shows at first.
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
    void unzipKeepsNamesOutsideAsciiInPackedAndStreamedZips() throws Exception {
        Outcome.of("pack", "--file", "é," + site.resolve("a#b"), "-o", here.resolve("packed.zip"))
                .assertSucceeded();
        weft.send("PUT", "new/%C3%BC", "streamed");
        run("curl", "-fsS", "-OJ", weft.base + "new/?download");
        run("env", "LC_ALL=C.UTF-8", "unzip", "-q", "*.zip");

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
