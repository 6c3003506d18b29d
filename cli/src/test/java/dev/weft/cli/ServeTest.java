package dev.weft.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.protocol.PercentEncoding;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ServeTest {
    @TempDir
    Path folder;

    @BeforeEach
    void addFiles() throws IOException {
        Files.writeString(folder.resolve("a b.txt"), "hello");
        Files.writeString(folder.resolve("index.html"), "<p>app".repeat(300));
        Files.writeString(folder.resolve(".env"), "secret");
    }

    @Test
    void byDefaultTheCurrentFolderIsServedReadOnlyAndRequestsAreLogged() throws IOException {
        try (var weft = new Served(folder, Map.of(), "serve")) {
            assertThat(weft.get("a%20b.txt"))
                    .contains("Cache-Control: no-cache")
                    .endsWith("hello");
            assertThat(weft.out.readLine()).matches("[\\d:]{8}  127.0.0.1  200  GET +5 B +\\d+ ms  /a b.txt");
            assertThat(weft.get("%0A%1B")).contains(" 404 ");
            assertThat(weft.out.readLine()).endsWith("/%0A%1B");
            assertThat(weft.get("", "Accept-Encoding: gzip")).contains("Content-Encoding: gzip");
            assertThat(weft.get(".env")).contains(" 404 ");
            assertThat(weft.send("PUT", "new", "x")).contains(" 405 ");
            assertThat(weft.send("DELETE", "index.html", "")).contains(" 405 ");
        }
    }

    @Test
    void theFlagsOfHttpOfDirWork() throws IOException {
        String flags =
                "--dir . -a 127.0.0.1 --no-upload --upload --delete --no-delete --download --max-upload 1k --auto-index false --timeout 0.5 -j 1 --debug";
        try (var weft = new Served(folder, Map.of(), flags.split(" ", -1))) {
            assertThat(weft.get("")).contains("a%20b.txt");
            assertThat(weft.send("PUT", "new", "x".repeat(1024))).contains(" 201 ");
            assertThat(weft.send("PUT", "new", "x".repeat(1025))).contains(" 413 ", "1024 bytes (--max-upload)");
            assertThat(weft.send("DELETE", "new", "")).contains(" 405 ");
            assertThat(weft.send("PUT", "new", "", "Host: evil.example", "Origin: http://evil.example"))
                    .contains(" 403 ", "--allow-host");
            try (Socket stalled = weft.connect()) {
                stalled.getOutputStream().write("GET /".getBytes(UTF_8));
                // The one connection is taken until it times out, so its answer is there before the next is served.
                assertThat(weft.get("a%20b.txt")).endsWith("hello");
                assertThat(stalled.getInputStream().available()).isPositive();
                assertThat(stalled.getInputStream()).asString(UTF_8).contains(" 408 ");
            }
        }
    }

    @Test
    void anAppIsServedBelowAPrefixWithCorsAndHeaders() throws IOException {
        try (var weft = new Served(
                folder,
                Map.of(),
                ".",
                "--spa",
                "--cors",
                "--hidden",
                "--no-compress",
                "--prefix",
                "my app/v1",
                "--header",
                "Cache-Control: max-age=60")) {
            assertThat(weft.base.getRawPath()).isEqualTo("/my%20app/v1/");
            assertThat(weft.get("users/7", "Origin: http://a.example", "Accept-Encoding: gzip"))
                    .contains("<p>app", "Access-Control-Allow-Origin: *", "Cache-Control: max-age=60")
                    .doesNotContain("no-cache");
            assertThat(weft.get("/my%20app/v1")).contains("Location: /my%20app/v1/");
            assertThat(weft.get(".env")).endsWith("secret");
            assertThat(weft.get("/index.html")).contains(" 404 ");
        }
    }

    @Test
    void debuggingLogsHeadersButNoSecrets() throws IOException {
        try (var weft = new Served(folder, Map.of(), "--debug")) {
            weft.get("a%20b.txt", "X-Trace: seen", "Authorization: Bearer secret");

            assertThat(weft.out
                            .lines()
                            .filter(line -> line.contains("seen"))
                            .findFirst()
                            .orElseThrow())
                    .contains("Authorization")
                    .doesNotContain("secret");
        }
    }

    @Test
    void anUploadInFlightMayFinishWhenTheCommandIsStopped() throws IOException {
        try (var weft = new Served(folder, Map.of(), "--upload");
                Socket socket = weft.connect()) {
            socket.getOutputStream()
                    .write("PUT /new HTTP/1.1\r\nHost: a\r\nContent-Length: 1\r\nExpect: 100-continue\r\n\r\n"
                            .getBytes(UTF_8));
            assertThat(socket.getInputStream().readNBytes(12)).asString(UTF_8).endsWith("100");
            weft.process.toHandle().destroy();
            socket.getOutputStream().write('x');

            assertThat(socket.getInputStream()).asString(UTF_8).contains(" 201 ");
        }
    }

    @Test
    void anyNameWorksInTheCLocale() throws IOException {
        String name = PercentEncoding.encode("日本語 é.txt");
        Files.writeString(Path.of(URI.create(folder.toUri() + name)), "here");
        try (var weft = new Served(folder, Map.of("LC_ALL", "C"), ".", "--upload", "--auto-index", "false")) {
            assertThat(weft.get("")).contains('"' + name + '"', ">日本語 é.txt<");
            assertThat(weft.get(name)).endsWith("here");
            assertThat(weft.send("PUT", "%C3%BC/%C3%A4", "new")).contains(" 201 ");
            assertThat(Path.of(URI.create(folder.toUri() + "%C3%BC/%C3%A4"))).hasContent("new");
        }
    }

    @Test
    void aPackedZipIsServed() throws IOException {
        Outcome.of("pack", "--mirror", folder, "-o", folder.resolve("site.zip")).assertSucceeded();
        Outcome.of(folder.resolve("site.zip"), "--upload").assertFailed(2, "is a zip");
        try (var weft = new Served(folder, Map.of(), "site.zip")) {
            assertThat(weft.get("a%20b.txt")).endsWith("hello");
        }
    }

    @Test
    void stoppingDuringAnUploadSaysNothingAndLeavesNothing() throws Exception {
        try (var weft = new Served(folder, Map.of(), ".", "--upload", "--quiet");
                Socket socket = weft.connect()) {
            socket.getOutputStream()
                    .write("PUT /new HTTP/1.1\r\nHost: a\r\nContent-Length: 9\r\nExpect: 100-continue\r\n\r\n"
                            .getBytes(UTF_8));
            assertThat(socket.getInputStream().readNBytes(12)).asString(UTF_8).endsWith("100");
            weft.process.toHandle().destroy();

            assertThat(weft.out.lines()).isEmpty();
            assertThat(folder.toFile().list()).containsExactlyInAnyOrder("a b.txt", "index.html", ".env");
        }
    }

    @Test
    void aMissingFolderIsExplainedInOneLine() throws IOException {
        Outcome.of(folder.resolve("none")).assertFailed(1, "none does not exist");
    }

    @ParameterizedTest
    @CsvSource({
        "-p, 70000",
        "-j, 0",
        "--max-connections, 0",
        "--timeout, -1",
        "--max-upload, lots",
        "--max-upload, 99999999999T",
        "--min-free, -1",
        "--on-conflict, skip",
        "--header, nocolon",
        "--header, a b: c",
        "--header, Content-Length: 1",
        "--prefix, /a/..",
        "--auth, nocolon",
        "--auth, ann:",
        "--auth, ann:$apr1$abcdefgh$0123456789012345678901",
        "--type, ts",
        "--type, text/plain=ts",
        "--type, =text/plain",
        "--type, ts=text",
        "--type, tar.gz=a/b",
        "--as-file, --quiet",
        "--public-read, --quiet",
        "--dir, elsewhere"
    })
    void aBadValueIsRefusedInOneLineThatNamesItsFlag(String flag, String value) {
        Outcome.of(folder, flag, value).assertFailed(2, flag);
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "5k, 5120", "10M, 10485760", "3G, 3221225472", "1 MiB, 1048576", "2mb, 2097152"})
    void sizesArePowersOfTwo(String text, long bytes) {
        assertThat(ByteSize.parse("--max-upload", text)).isEqualTo(bytes);
    }

    @Test
    void wrongUsagePointsToTheRightHelp() {
        Outcome.of("--help=maybe").assertFailed(2, "(see 'weft serve --help')");
        Outcome.of("--version", "--help=maybe").assertFailed(2, "(see 'weft --help')");
    }

    @Test
    void completionKnowsEveryOptionThatTheHelpShows() {
        String help =
                Outcome.of("serve", "-h").out() + Outcome.of("help", "pack").out();
        List<String> options = Pattern.compile("--(?:\\[no-])?([a-z][a-z-]+)")
                .matcher(help)
                .results()
                .map(match -> "--" + match.group(1))
                .toList();

        assertThat(options)
                .contains(
                        "--as-file",
                        "--on-conflict",
                        "--min-free",
                        "--encoded-files",
                        "--type",
                        "--max-upload",
                        "--mirror");
        assertThat(Outcome.of("completion").out())
                .contains("complete -F", "--no-upload", "--no-html-fallbacks", "rename")
                .contains(options);
    }

    @Test
    void theCommandDescribesItself() {
        assertThat(Outcome.of("--version").out())
                .matches("weft \\d+\\.\\d+\\S+\\R")
                .isEqualTo(Outcome.of("-V").out());
        assertThat(Outcome.of("serve", "--help").out()).contains("--[no-]upload");
        assertThat(Outcome.of().err()).contains("serve", "pack");
    }
}
