package dev.weft.web.files;

import static dev.weft.web.files.Calls.get;
import static dev.weft.web.files.Calls.unzip;
import static dev.weft.web.files.Calls.write;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FolderZipTest {
    @TempDir
    Path root;

    @Test
    void linksAmongFoldersDoNotMultiplyTheArchive() throws IOException {
        for (int i = 0; i < 10; i++) {
            Path folder = write(root, i + "/own", "x").getParent();
            Files.createSymbolicLink(folder.resolve("a"), Path.of("../" + (i + 1)));
            Files.createSymbolicLink(folder.resolve("b"), Path.of("../" + (i + 1)));
        }

        assertThat(unzip(get(StaticFiles.of(root), "/?download")).size()).isLessThan(100);
        assertThat(unzip(get(StaticFiles.of(root), "/?download")))
                .containsKeys("0/own", "9/own", "8/a/own", "8/b/own", "0/a/a/own");
    }
}
