package dev.weft.web.files;

import static dev.weft.web.files.Calls.get;
import static dev.weft.web.files.Calls.unzip;
import static dev.weft.web.files.Calls.write;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.bytes.Bytes;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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

        assertThat(unzip(get(
                                StaticFiles.builder(FileSource.folder(root))
                                        .listing(true)
                                        .build(),
                                "/?download"))
                        .size())
                .isLessThan(100);
        assertThat(unzip(get(
                        StaticFiles.builder(FileSource.folder(root))
                                .listing(true)
                                .build(),
                        "/?download")))
                .containsKeys("0/own", "9/own", "8/a/own", "8/b/own", "0/a/a/own");
    }

    @Test
    void aNameThatLosesItsBackslashDoesNotTakeThatOfAnotherFile() throws IOException {
        var source = FileSource.memory(Map.of("a\\b", Bytes.utf8("1"), "a＼b", Bytes.utf8("2")));

        assertThat(unzip(get(StaticFiles.builder(source).listing(true).build(), "/?download")))
                .isEqualTo(Map.of("a＼b (1)", "1", "a＼b", "2"));
    }

    @Test
    void permissionsSurviveInTheZipOfAFolderAndOfAZip(@TempDir Path scratch) throws IOException {
        var modes = Map.of("bin/run.sh", "rwxr-xr-x", "key", "rw-------", "bin", "rwxr-x---");
        write(root, "bin/run.sh", "echo");
        write(root, "key", "secret");
        for (var mode : modes.entrySet()) {
            Files.setPosixFilePermissions(
                    root.resolve(mode.getKey()), PosixFilePermissions.fromString(mode.getValue()));
        }
        Path first = download(FileSource.folder(root), scratch.resolve("first.zip"));

        try (var archive = FileSource.zip(first)) {
            for (Path file : List.of(first, download(archive, scratch.resolve("second.zip")))) {
                try (var zip = FileSystems.newFileSystem(file, Map.of("enablePosixFileAttributes", true))) {
                    for (var mode : modes.entrySet()) {
                        assertThat(PosixFilePermissions.toString(
                                        Files.getPosixFilePermissions(zip.getPath(mode.getKey()))))
                                .isEqualTo(mode.getValue());
                    }
                }
            }
        }
    }

    private static Path download(FileSource source, Path target) throws IOException {
        return Files.write(
                target,
                get(StaticFiles.builder(source).listing(true).build(), "/?download")
                        .bytes()
                        .toArray());
    }

    @Test
    void aFileThatIsReplacedAsItIsOpenedGoesInAsItIsNow() throws IOException {
        write(root, "a", "old");
        FileSource folder = FileSource.folder(root);
        var replacing = new FileSource() {
            @Override
            public Optional<FileEntry> find(List<String> path) throws IOException {
                Optional<FileEntry> found = folder.find(path);
                if (!path.isEmpty() && Files.readString(root.resolve("a")).equals("old")) {
                    Files.move(write(root, "next", "new"), root.resolve("a"), StandardCopyOption.ATOMIC_MOVE);
                }
                return found;
            }

            @Override
            public List<FileEntry> list(List<String> path) throws IOException {
                return folder.list(path);
            }
        };

        assertThat(unzip(get(StaticFiles.builder(replacing).listing(true).build(), "/?download")))
                .containsEntry("a", "new");
    }
}
