package dev.weft.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.protocol.Status;
import dev.weft.server.Body;
import dev.weft.server.Handler;
import dev.weft.server.HttpException;
import dev.weft.server.Response;
import dev.weft.server.Server;
import dev.weft.web.files.FileSource;
import dev.weft.web.files.StaticFiles;
import dev.weft.web.testing.Reply;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.LocalDateTime;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PackTest {
    /** What version 0.1 made of {@link #addFiles}. Every release must open it, so never make it again. */
    private static final String FIRST_LAYOUT = """
            UEsDBAoAAAgAAAAAQQAAAAAAAAAAAAAAAAAHAAAAcHVibGljL1BLAwQKAAAIAAAAAEEAAAAAAAAAAAAAAAAACwAAAHB1YmxpYy9jc3Mv
            UEsDBBQACAgIAAAAQQAAAAAAAAAAAAAAAAASAAAAcHVibGljL2Nzcy9hLGIuY3NzSy4uBgBQSwcI2KbOeAUAAAADAAAAUEsDBAoAAAgA
            AAAAQQAAAAAAAAAAAAAAAAANAAAAcHVibGljL2VtcHR5L1BLAwQUAAgICAAAAEEAAAAAAAAAAAAAAAAAEQAAAHB1YmxpYy9pbmRleC5o
            dG1sy8xLSa0AAFBLBwgBZ3OABwAAAAUAAABQSwMEFAAICAgAAABBAAAAAAAAAAAAAAAAAA0AFgBwdWJsaWMvw6kudHh0dXASAAGQEYsU
            cHVibGljL8OpLnR4dEsuLgYAUEsHCNimzngFAAAAAwAAAFBLAQIKAAoAAAgAAAAAQQAAAAAAAAAAAAAAAAAHAAAAAAAAAAAAAAAAAAAA
            AABwdWJsaWMvUEsBAgoACgAACAAAAABBAAAAAAAAAAAAAAAAAAsAAAAAAAAAAAAAAAAAJQAAAHB1YmxpYy9jc3MvUEsBAhQAFAAICAgA
            AABBANimzngFAAAAAwAAABIAAAAAAAAAAAAAAAAATgAAAHB1YmxpYy9jc3MvYSxiLmNzc1BLAQIKAAoAAAgAAAAAQQAAAAAAAAAAAAAA
            AAANAAAAAAAAAAAAAAAAAJMAAABwdWJsaWMvZW1wdHkvUEsBAhQAFAAICAgAAABBAAFnc4AHAAAABQAAABEAAAAAAAAAAAAAAAAAvgAA
            AHB1YmxpYy9pbmRleC5odG1sUEsBAhQAFAAICAgAAABBANimzngFAAAAAwAAAA0AFgAAAAAAAAAAAAAABAEAAHB1YmxpYy/DqS50eHR1
            cBIAAZARixRwdWJsaWMvw6kudHh0UEsFBgAAAAAGAAYAeQEAAFoBAAAAAA==
            """;

    @TempDir
    Path top;

    private Path site;
    private Path zip;

    @BeforeEach
    void addFiles() throws IOException {
        site = top.resolve("site");
        zip = top.resolve("out.zip");
        Files.createDirectories(site.resolve("css"));
        Files.createDirectories(site.resolve("empty"));
        Files.writeString(site.resolve("index.html"), "index");
        Files.writeString(site.resolve("css/a,b.css"), "css");
    }

    private Outcome packSite() {
        return Outcome.of(
                "pack",
                "-v",
                "-o",
                zip,
                "--file=public/é.txt," + site.resolve("css/a,b.css"),
                "--mirror=public," + site);
    }

    private static Map<String, String> contents(Path archive) throws IOException {
        var contents = new TreeMap<String, String>();
        try (var file = new ZipFile(archive.toFile())) {
            for (ZipEntry entry : file.stream().toList()) {
                contents.put(
                        entry.getName(), new String(file.getInputStream(entry).readAllBytes(), UTF_8));
            }
        }
        return contents;
    }

    @Test
    void theLayoutIsAsDocumented() throws IOException {
        assertThat(packSite().err()).hasLineCount(3).contains("public/index.html <- ");

        try (var file = new ZipFile(zip.toFile())) {
            assertThat(file.getComment()).isNull();
            assertThat(file.stream().map(ZipEntry::getName))
                    .containsExactly(
                            "public/",
                            "public/css/",
                            "public/css/a,b.css",
                            "public/empty/",
                            "public/index.html",
                            "public/é.txt");
            assertThat(file.stream()).allSatisfy(entry -> {
                assertThat(entry.getTimeLocal()).isEqualTo(LocalDateTime.of(1980, 2, 1, 0, 0));
                assertThat(entry.getMethod()).isEqualTo(entry.isDirectory() ? ZipEntry.STORED : ZipEntry.DEFLATED);
                assertThat(entry.getExtra() != null).isEqualTo(entry.getName().contains("é"));
            });
        }
    }

    @Test
    void theBytesDependOnNeitherTimesNorTheOrderOfOptions() throws IOException {
        packSite().assertSucceeded();
        byte[] first = Files.readAllBytes(zip);
        Files.setLastModifiedTime(site.resolve("index.html"), FileTime.fromMillis(1));
        Outcome.of(
                        "pack",
                        "--mirror",
                        "/public/," + site + "/",
                        "--file",
                        "./public/é.txt," + site.resolve("css/a,b.css"),
                        "-o",
                        zip)
                .assertSucceeded();

        assertThat(zip).hasBinaryContent(first);
    }

    @Test
    void archivesOfTheFirstReleaseAndOfThisOneOpenAsZipsAndAsJars() throws IOException {
        Path old = Files.write(top.resolve("old.zip"), Base64.getMimeDecoder().decode(FIRST_LAYOUT));
        packSite().assertSucceeded();

        assertThat(contents(zip)).isEqualTo(contents(old));
        for (Path archive : List.of(old, zip)) {
            try (var loader = new URLClassLoader(new URL[] {archive.toUri().toURL()}, null);
                    var asJar = FileSource.classPath(loader, "public");
                    var asZip = FileSource.zip(archive)) {
                assertThat(Reply.get(StaticFiles.builder(asJar).listing(true).build(), "/")
                                .text())
                        .isEqualTo("index");
                assertThat(Reply.get(StaticFiles.builder(asZip).build(), "/public/%C3%A9.txt")
                                .text())
                        .isEqualTo("css");
                assertThat(asZip.find(List.of("public", "index.html"))
                                .orElseThrow()
                                .modified())
                        .isEqualTo(Files.getLastModifiedTime(archive).toInstant());
            }
        }
    }

    @Test
    void aMirrorHoldsDotFilesAndWhatLinksLeadTo() throws IOException {
        Files.writeString(site.resolve("empty/.keep"), "dot");
        Files.createSymbolicLink(site.resolve("empty/link"), site.resolve("index.html"));

        assertThat(Outcome.of("pack", "--verbose", "--mirror", site.resolve("empty"), "-o", zip)
                        .err())
                .hasLineCount(2);
        assertThat(contents(zip)).isEqualTo(Map.of(".keep", "dot", "link", "index"));
        Outcome.of("pack", "-o", zip).assertFailed(2, "nothing to pack");
    }

    @Test
    void anArchiveInsideItsFolderDoesNotHoldItself() throws IOException {
        for (int i = 0; i < 2; i++) {
            Outcome.of("pack", "--mirror", site, "-o", site.resolve("self.zip")).assertSucceeded();
        }

        assertThat(contents(site.resolve("self.zip"))).containsOnlyKeys("css/", "css/a,b.css", "empty/", "index.html");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            UTF-8    | é,PATH
            UTF-8    | <BOM>é,PATH<CR><LF>
            UTF-8    | # Assets<CR><CR>  é , PATH <CR>,,<CR>
            UTF-8    | "é","PATH",,
            UTF-8    | sep=;<LF>é;PATH
            UTF-16LE | <BOM>é<TAB>PATH<CR><LF>
            UTF-16LE | é,PATH
            UTF-16BE | é,PATH
            """)
    void aListIsReadHoweverItWasSaved(Charset charset, String text) throws IOException {
        String saved = text.replace("<BOM>", "\uFEFF")
                .replace("<CR>", "\r")
                .replace("<LF>", "\n")
                .replace("<TAB>", "\t")
                .replace("PATH", site + "\\index.html");
        Outcome.of("pack", "-o", zip, "-F", Files.writeString(top.resolve("list"), saved, charset))
                .assertSucceeded();

        assertThat(contents(zip)).isEqualTo(Map.of("é", "index"));
    }

    @Test
    void aBadListIsRefusedByItsLine() throws IOException {
        Path list = top.resolve("list");
        Outcome.of("pack", "-o", zip, "--list", Files.writeString(list, "")).assertFailed(1, "has no line");
        Outcome.of("pack", "-o", zip, "-F", Files.writeString(list, "\nalone"))
                .assertFailed(1, "line 2: expected NAME,PATH");
        Outcome.of("pack", "-o", zip, "-F", Files.writeString(list, "a,none"))
                .assertFailed(1, "line 1: none does not exist");
        Outcome.of("pack", "-o", zip, "-F", Files.writeString(list, "é,a", Charset.forName("windows-1252")))
                .assertFailed(1, "save the file as UTF-8");
    }

    @ParameterizedTest
    @CsvSource({
        "index.html, given to both",
        "css, both a file and a folder",
        "index.html/a, both a file and a folder",
        "../a, '..'",
        "a/, no name"
    })
    void aNameThatCannotBeKeptIsRefused(String name, String cause) {
        Outcome.of("pack", "-o", zip, "--mirror", site, "--file", name + "," + site.resolve("css/a,b.css"))
                .assertFailed(1, cause);

        assertThat(zip).doesNotExist();
    }

    @Test
    void aDownloadFollowsRedirectsAndAFailedOneLeavesTheOldArchive() throws IOException {
        Handler origin = request -> switch (request.target().path()) {
            case "/moved" -> Response.redirect("/lib.js");
            case "/loop" -> Response.redirect("/loop");
            case "/lib.js" -> Response.text("lib");
            case "/short" ->
                Response.of("text/plain", Body.writer(9, out -> {
                    out.write(1);
                    out.flush();
                    throw new HttpException(Status.GONE, "Gone.");
                }));
            default -> Response.text(Status.NOT_FOUND);
        };
        try (var server = Server.builder().port(0).start(origin)) {
            Path list = Files.writeString(top.resolve("list"), "b," + server.uri() + "lib.js?v=1,2");
            Outcome.of("pack", "-o", zip, "--url=a," + server.uri() + "moved", "-F", list)
                    .assertSucceeded();
            Outcome.of("pack", "-o", zip, "--url=a," + server.uri() + "none").assertFailed(1, "answered 404");
            Outcome.of("pack", "-o", zip, "--url=a," + server.uri() + "loop").assertFailed(1, "redirects");
            Outcome.of("pack", "-o", zip, "--url=a," + server.uri() + "short").assertFailed(1, "cannot download");
            Outcome.of("pack", "-o", zip, "--url=a," + list.toUri()).assertFailed(1, "not an http or https URL");
        }

        assertThat(contents(zip)).isEqualTo(Map.of("a", "lib", "b", "lib"));
        assertThat(top.toFile().list()).containsExactlyInAnyOrder("site", "list", "out.zip");
    }

    @Test
    void anArchiveOnStandardOutputIsNotPackedIntoItself(@TempDir Path site) throws Exception {
        Files.writeString(site.resolve("a.txt"), "a");
        Path archive = site.resolve("site.zip");
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        String classes = System.getProperty("java.class.path");
        Process pack = new ProcessBuilder(java, "-cp", classes, Weft.class.getName(), "pack", "--mirror=" + site)
                .redirectOutput(archive.toFile())
                .start();

        assertThat(pack.waitFor()).isZero();
        try (var zip = new ZipFile(archive.toFile())) {
            assertThat(zip.stream().map(ZipEntry::getName)).containsExactly("a.txt");
        }
        Outcome.of("pack", "--file=self," + archive, "-o", archive).assertFailed(1, "the archive itself");
    }

    @Test
    void aPathThatTheSystemCannotNameIsExplainedInOneLine() {
        Outcome.of("pack", "-o", zip, "--file=a,b\0c").assertFailed(1, "not allowed");
        Outcome.of("pack", "-o", zip, "--mirror=b\0c").assertFailed(1, "not allowed");
    }
}
