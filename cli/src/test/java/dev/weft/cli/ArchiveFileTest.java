package dev.weft.cli;

import static java.nio.file.StandardOpenOption.APPEND;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArchiveFileTest {
    @TempDir
    Path top;

    private Path site;
    private Path page;
    private Path zip;

    @BeforeEach
    void addASite() throws IOException {
        site = Files.createDirectory(top.resolve("site"));
        page = Files.writeString(site.resolve("index.html"), "index");
        zip = top.resolve("out.zip");
    }

    private Outcome packTo(Path output) {
        return Outcome.of("pack", "--output", output, "--mirror", site);
    }

    private static void assertHoldsTheSite(Path archive) throws IOException {
        try (var file = new ZipFile(archive.toFile())) {
            assertThat(file.stream().map(ZipEntry::getName)).containsExactly("index.html");
        }
    }

    private static byte[] writeAnotherToolsZip(Path file) throws IOException {
        try (var out = new ZipOutputStream(Files.newOutputStream(file))) {
            out.putNextEntry(new ZipEntry("data"));
        }
        return Files.readAllBytes(file);
    }

    private static String mode(Path file) throws IOException {
        return PosixFilePermissions.toString(Files.getPosixFilePermissions(file));
    }

    @Test
    void whatIsNoZipIsNeverReplaced() throws IOException {
        Path link = Files.createSymbolicLink(top.resolve("link.zip"), page);
        Path notes = Files.writeString(top.resolve("notes.zip"), "notes");

        for (Path output : List.of(page, link, notes)) {
            packTo(output).assertFailed(1, output + " is not a zip");
        }
        packTo(site).assertFailed(1, "is a folder");

        assertThat(page).hasContent("index");
        assertThat(notes).hasContent("notes");
    }

    @Test
    void anotherToolsZipIsNotReplacedIfItIsAmongTheSources() throws IOException {
        Path source = site.resolve("data.zip");
        byte[] content = writeAnotherToolsZip(source);

        packTo(source).assertFailed(1, "is among the files of " + site);
        packTo(Files.createSymbolicLink(zip, source)).assertFailed(1, "is among the files of " + site);

        assertThat(source).hasBinaryContent(content);
    }

    @Test
    void anEmptyFileAndAnyZipOutsideTheSourcesAreReplaced() throws IOException {
        byte[] other = writeAnotherToolsZip(zip);
        Path cut = Files.write(top.resolve("cut"), Arrays.copyOf(other, 20));
        Path withLauncher = Files.write(Files.writeString(top.resolve("app"), "#!/bin/sh\n"), other, APPEND);

        for (Path output : List.of(zip, cut, withLauncher, Files.createFile(top.resolve("empty")))) {
            packTo(output).assertSucceeded();
            assertHoldsTheSite(output);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"rw-------", "rw-rw-rw-", "r--r-----"})
    void aReplacedArchiveHasItsModeBeforeAnyContentIsWritten(String mode) throws IOException {
        packTo(zip).assertSucceeded();
        Files.setPosixFilePermissions(zip, PosixFilePermissions.fromString(mode));

        new ArchiveFile(zip).write(_ -> {
            try (var drafts = Files.newDirectoryStream(top, ".weft-pack-*")) {
                assertThat(mode(drafts.iterator().next())).isEqualTo(mode);
            }
        });

        assertThat(mode(zip)).isEqualTo(mode);
    }

    @Test
    void aNewArchiveGetsTheUsualModeAndItsFolders() throws IOException {
        packTo(top.resolve("a/b/out.zip")).assertSucceeded();

        assertThat(mode(top.resolve("a/b/out.zip"))).isEqualTo(mode(page));
    }

    @Test
    void aLinkIsWrittenThroughEvenIfItsTargetIsMissingAndItLiesAmongTheSources() throws IOException {
        Path link = Files.createSymbolicLink(site.resolve("latest.zip"), Path.of("../out.zip"));

        for (int run = 0; run < 2; run++) {
            packTo(link).assertSucceeded();
            assertThat(link).isSymbolicLink();
            assertHoldsTheSite(zip);
        }
        packTo(Files.createSymbolicLink(top.resolve("loop"), Path.of("loop"))).assertFailed(1, "back to itself");
    }
}
