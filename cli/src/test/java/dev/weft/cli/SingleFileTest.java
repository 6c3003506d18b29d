package dev.weft.cli;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SingleFileTest {
    @TempDir
    Path folder;

    private Path notes;

    @BeforeEach
    void addFiles() throws IOException {
        notes = Files.writeString(folder.resolve("my #1 notes.md"), "notes");
        for (String sibling : List.of("other", "index.html", "404.html", "my #1 notes.md.br", "my #1 notes.md.html")) {
            Files.writeString(folder.resolve(sibling), "private");
        }
    }

    private Path zip(String name) {
        Outcome.of("pack", "--file", "inner," + notes, "-o", folder.resolve(name))
                .assertSucceeded();
        return folder.resolve(name);
    }

    @Test
    void thePrintedUrlAndTheRootLeadToTheFileAndNothingLeadsBesideIt() throws IOException {
        try (var weft = new Served(folder, Map.of(), "my #1 notes.md", "--prefix", "p", "--no-upload", "--hidden")) {
            String path = weft.base.getRawPath();
            assertThat(path).isEqualTo("/p/my%20%231%20notes.md");
            assertThat(weft.get(path, "Accept-Encoding: br")).contains(" 200 ").endsWith("notes");
            assertThat(weft.get(path, "Range: bytes=1-2")).contains(" 206 ").endsWith("ot");
            assertThat(weft.get("/p")).contains(" 302 ", "Location: " + path + "\r");
            assertThat(weft.get("/p/", "Accept: application/json")).contains(" 302 ");
            assertThat(weft.get("/p/?download")).contains("Location: " + path + "?download\r");
            for (String other : List.of("other", "index.html", "%2E%2E/other", path + ".br", path + "/", "/other")) {
                assertThat(weft.get(other, "Accept: text/html"))
                        .contains(" 404 ")
                        .doesNotContain("private");
            }
            assertThat(weft.get("/p/%2E/?download")).contains(" 302 ");
            assertThat(weft.send("PUT", path, "x")).contains(" 405 ");
        }
    }

    @Test
    void changesToTheFileAreFollowed() throws IOException {
        try (var weft = new Served(folder, Map.of(), notes.toString())) {
            String path = weft.base.getRawPath();
            Files.writeString(notes, "rewritten");
            assertThat(weft.get(path)).endsWith("rewritten");
            Files.move(Files.writeString(folder.resolve("draft"), "replaced"), notes, ATOMIC_MOVE);
            assertThat(weft.get(path)).endsWith("replaced");
            Files.delete(notes);
            assertThat(weft.get(path)).contains(" 404 ");
            Files.writeString(Files.createDirectory(notes).resolve("inner"), "private");
            assertThat(weft.get(path + "/inner")).contains(" 404 ");
            assertThat(weft.get(path + "/")).contains(" 404 ");
        }
    }

    @Test
    void aNamedFileIsSharedThoughItIsEmptyHiddenAndALinkToAnotherFolder(@TempDir Path outside) throws IOException {
        Files.createSymbolicLink(folder.resolve(".profile"), Files.createFile(outside.resolve("empty")));
        Files.writeString(folder.resolve("users"), "ann:1");
        try (var weft = new Served(folder, Map.of(), ".profile", "--auth-file", "users")) {
            assertThat(weft.get("/")).contains(" 401 ").doesNotContain("profile");
            assertThat(weft.get(".profile", Served.basic("ann:1"))).contains(" 200 ", "Content-Length: 0");
        }
    }

    @Test
    void aZipOfAnyNameIsOpenedUnlessItIsToBeSharedAsAFile() throws IOException {
        zip("report.docx");
        try (var weft = new Served(folder, Map.of(), "report.docx")) {
            assertThat(weft.out.readLine()).contains("report.docx is a zip", "--as-file");
            assertThat(weft.get("inner")).endsWith("notes");
        }
        try (var weft = new Served(folder, Map.of(), "report.docx", "--as-file")) {
            assertThat(weft.get(weft.base.getRawPath())).contains(" 200 ", "\r\n\r\nPK");
            assertThat(weft.get("inner")).contains(" 404 ");
        }
    }

    @Test
    void aDamagedZipIsRecognisedByItsNameOrItsStart() throws IOException {
        byte[] cut = Arrays.copyOf(Files.readAllBytes(zip("whole.zip")), 60);

        Outcome.of(Files.write(folder.resolve("site.part"), cut)).assertFailed(1, "damaged");
        Outcome.of(Files.writeString(folder.resolve("page.ZIP"), "<p>Not found"))
                .assertFailed(1, "add --as-file");
        Outcome.of(Files.createFile(folder.resolve("empty.jar"))).assertFailed(1, "cannot be opened as a zip");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--upload",
                "--delete",
                "--no-download",
                "--max-upload 1G",
                "--min-free 0",
                "--on-conflict rename",
                "--auto-index false",
                "--spa",
                "--public-read --auth a:b"
            })
    void anOptionThatNeedsAFolderIsRefused(String option) {
        String[] words = option.split(" ", -1);

        Outcome.of(Stream.concat(Stream.of(notes), Stream.of(words)).toArray())
                .assertFailed(2, words[0] + " needs a folder, and " + notes + " is a single file");
    }

    @Test
    void thePasswordFileAndADeviceAreNotShared() {
        Outcome.of(notes, "--auth-file", notes).assertFailed(1, "the very file");
        Outcome.of("/dev/null").assertFailed(1, "a device");
    }
}
