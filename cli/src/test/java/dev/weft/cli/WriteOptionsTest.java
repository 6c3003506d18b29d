package dev.weft.cli;

import static dev.weft.cli.Served.basic;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class WriteOptionsTest {
    @TempDir
    Path folder;

    private Served serve(String flags) throws IOException {
        return new Served(folder, Map.of(), flags.split(" ", -1));
    }

    @Test
    void byDefaultAnUploadMayBeOfAnySizeThatFits() throws IOException {
        String video = "x".repeat(12 << 20);
        try (var weft = serve("--upload")) {
            assertThat(weft.send("PUT", "put.mp4", video)).contains(" 201 ");
            assertThat(weft.postFile("", "posted.mp4", video)).contains(" 201 ");
        }
        assertThat(folder.resolve("put.mp4")).hasSize(video.length());
        assertThat(folder.resolve("posted.mp4")).hasSize(video.length());
    }

    @Test
    void theLogOfADropBoxNamesWhatItsClientsAreNotTold() throws IOException {
        Files.writeString(folder.resolve("r.pdf"), "old");
        try (var weft = serve("--upload --no-download")) {
            assertThat(weft.send("PUT", "r.pdf", "new")).doesNotContain("(1)");
            assertThat(weft.out.readLine()).endsWith("  stored as r (1).pdf");
            assertThat(weft.out.readLine()).contains("PUT");

            weft.postFile("", "form.txt", "new");
            assertThat(weft.out.readLine()).endsWith("  stored as form.txt");
        }
    }

    @Test
    void theDefaultReserveShrinksWithTheDisk() {
        assertThat(new WriteOptions().minFreeSpace(1L << 40)).isEqualTo(256 << 20);
        assertThat(new WriteOptions().minFreeSpace(100 << 20)).isEqualTo(5 << 20);
        assertThat(CommandLine.populateCommand(new WriteOptions(), "--min-free", "0")
                        .minFreeSpace(1L << 40))
                .isZero();
    }

    @ParameterizedTest
    @CsvSource({"--min-free, 999999T, 507", "--max-upload, 3, 413"})
    void anUploadPastALimitIsRefusedWithTheOptionsName(String option, String value, int status) throws IOException {
        try (var weft = serve("--upload " + option + " " + value)) {
            assertThat(weft.send("PUT", "a", "four")).contains(" " + status + " ", option);
            assertThat(weft.postFile("", "a", "four")).contains(" " + status + " ", option);
            assertThat(weft.postFile("", "a", "four", "Accept: text/html")).contains(" " + status + " ", option);
        }
        assertThat(folder).isEmptyDirectory();
    }

    @ParameterizedTest
    @CsvSource({
        "--upload, third, third",
        "--upload --no-download, first, first second third",
        "--upload --no-download --on-conflict replace, third, third",
        "--upload --on-conflict RENAME, first, first second third",
        "--upload --on-conflict refuse, first, first"
    })
    void uploadsOfOneNameFollowTheConflictPolicy(String flags, String underTheName, String kept) throws IOException {
        try (var weft = serve(flags)) {
            weft.send("PUT", "report.pdf", "first");
            weft.send("PUT", "report.pdf", "second");
            weft.postFile("", "report.pdf", "third");
        }

        assertThat(folder.resolve("report.pdf")).hasContent(underTheName);
        try (Stream<Path> files = Files.list(folder)) {
            assertThat(files.map(file -> contentOf(file.toFile()))).containsExactlyInAnyOrder(kept.split(" ", -1));
        }
    }

    @Test
    void aFormNeedsThePasswordAndWorksBelowAPrefix() throws IOException {
        try (var weft = serve("--upload --auth ann:1 --public-read --prefix p --header X-Site:on")) {
            assertThat(weft.postFile("", "a", "x")).contains(" 401 ", "X-Site: on");
            assertThat(weft.postFile("/", "a", "x", basic("ann:1"))).contains(" 404 ");
            assertThat(folder).isEmptyDirectory();

            assertThat(weft.postFile("", "a", "x", basic("ann:1"))).contains(" 201 ", "Location: /p/a", "X-Site: on");
            assertThat(weft.postFile("", "b", "y", basic("ann:1"), "Accept: text/html"))
                    .contains(" 303 ", "Location: /p/");
            assertThat(weft.get("b")).endsWith("y");
        }
    }

    @Test
    void aFormFromAnotherOriginOrThroughAForeignNameIsRefusedDespiteCors() throws IOException {
        try (var weft = serve("--upload --cors")) {
            assertThat(weft.postFile("", "a", "x", "Host: localhost", "Origin: http://other.example"))
                    .contains(" 403 ");
            assertThat(weft.postFile("", "a", "x", "Host: localhost", "Origin: null"))
                    .contains(" 403 ");
            assertThat(weft.postFile("", "a", "x", "Host: other.example", "Origin: http://other.example"))
                    .contains(" 403 ", "--allow-host");
            assertThat(folder).isEmptyDirectory();

            assertThat(weft.postFile("", "a", "x", "Host: localhost", "Origin: http://localhost"))
                    .contains(" 201 ");
        }
    }

    @Test
    void aFormIsRefusedWhereUploadsAreOff() throws IOException {
        try (var weft = serve("--delete")) {
            assertThat(weft.postFile("", "a", "x")).contains(" 405 ");
        }
        assertThat(folder).isEmptyDirectory();
    }
}
