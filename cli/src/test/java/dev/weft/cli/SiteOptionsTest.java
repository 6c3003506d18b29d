package dev.weft.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SiteOptionsTest {
    private static final String HTML = "Accept: text/html";

    @TempDir
    Path site;

    @BeforeEach
    void addPages() throws IOException {
        Files.createDirectory(site.resolve("old"));
        Files.createDirectory(site.resolve("plain"));
        for (String name : List.of("index.html", "about.html", "404.html", "old/index.htm", "plain/Packages")) {
            Files.writeString(site.resolve(name), "<p>" + name);
        }
    }

    private Served serve(String... flags) throws IOException {
        return new Served(site, Map.of(), flags);
    }

    @Test
    void byDefaultASiteIsServedAsStaticHostsServeIt() throws IOException {
        try (var weft = serve(".")) {
            assertThat(weft.get("")).endsWith("<p>index.html");
            assertThat(weft.get("about")).contains(" 200 ", "text/html").endsWith("<p>about.html");
            assertThat(weft.get("old/")).endsWith("<p>old/index.htm");
            assertThat(weft.get("none", HTML)).contains(" 404 ", "no-cache").endsWith("<p>404.html");
            assertThat(weft.get("plain/")).contains("Packages\"");
        }
    }

    @Test
    void withoutListingsASiteShowsOnlyItsPages() throws IOException {
        try (var weft = serve("--no-listing")) {
            assertThat(weft.get("?download")).endsWith("<p>index.html");
            assertThat(weft.get("", "Accept: application/json, */*")).endsWith("<p>index.html");
            assertThat(weft.get("plain/")).contains(" 403 ");
        }
    }

    @Test
    void aFileThatShrinksWhileItIsSentTakesOneLineOfTheLog() throws IOException {
        Path film = Files.write(site.resolve("film.mp4"), new byte[64 << 20]);
        try (var weft = serve("-q");
                var socket = weft.connect()) {
            socket.getOutputStream().write("GET /film.mp4 HTTP/1.0\r\n\r\n".getBytes(UTF_8));
            assertThat(socket.getInputStream().read()).isEqualTo('H');
            Files.write(film, new byte[0]);

            assertThat(socket.getInputStream().readAllBytes().length).isLessThan(64 << 20);
            assertThat(weft.out.readLine()).startsWith("weft: ").contains("/film.mp4");
            assertThat(weft.out.ready()).isFalse();
        }
    }

    @Test
    void theFallbacksCanBeTurnedOff() throws IOException {
        try (var weft = serve("--no-html-fallbacks")) {
            assertThat(weft.get("")).endsWith("<p>index.html");
            assertThat(weft.get("about", HTML)).contains(" 404 ").doesNotContain("<p>");
            assertThat(weft.get("old/")).contains("index.htm\"");
        }
    }

    @Test
    void withoutAutoIndexEveryFolderIsListedForAMirror() throws IOException {
        try (var weft = serve("--auto-index", "false")) {
            assertThat(weft.get("")).contains("index.html\"");
            assertThat(weft.get("old/")).contains("index.htm\"");
        }
    }

    @Test
    void anAppAnswersAfterPrerenderedPagesAndBeforeTheNotFoundPage() throws IOException {
        try (var weft = serve("--spa")) {
            assertThat(weft.get("about", HTML)).endsWith("<p>about.html");
            assertThat(weft.get("users/7", HTML)).contains(" 200 ").endsWith("<p>index.html");
            assertThat(weft.get("plain/", HTML)).endsWith("<p>index.html");
            assertThat(weft.get("none.js")).contains(" 404 ");
        }
        Outcome.of(site.resolve("plain"), "--spa").assertFailed(1, "--spa needs an index.html");
    }

    @Test
    void aChangeAffectsOnlyTheNameThatItGives() throws IOException {
        try (var weft = serve("--upload", "--delete")) {
            assertThat(weft.send("DELETE", "about", "")).contains(" 404 ");
            assertThat(weft.send("PUT", "about", "new", "If-None-Match: *")).contains(" 201 ");
            assertThat(weft.get("about")).endsWith("new");
        }
        assertThat(site.resolve("about.html")).hasContent("<p>about.html");
    }

    @Test
    void aDropBoxShowsNoPageThatASenderUploaded() throws IOException {
        try (var weft = serve("--upload", "--no-download")) {
            for (String path : List.of("", "about", "old/", "none")) {
                assertThat(weft.get(path, HTML)).doesNotContain("<p>index", "<p>about", "<p>old", "<p>404");
            }
        }
    }

    @Test
    void singleDotsAreSkippedInsideAndBelowAPrefix() throws IOException {
        try (var weft = serve("--prefix", "/a/b")) {
            for (String path : List.of("/a/b/./plain/./Packages", "/./a/./b/plain/Packages")) {
                assertThat(weft.get(path)).endsWith("<p>plain/Packages");
            }
            for (String path : List.of("/./plain/Packages", "/a/.", "/x/../a/b/plain/Packages")) {
                assertThat(weft.get(path, HTML)).contains(" 404 ").doesNotContain("<p>", "/a/b");
            }
        }
    }

    @Test
    void linksOutOfTheFolderAreFollowedOnlyOnRequest(@TempDir Path outside) throws IOException {
        Files.createSymbolicLink(site.resolve("link"), Files.writeString(outside.resolve("file"), "outside"));
        try (var weft = serve(".")) {
            assertThat(weft.get("link")).contains(" 404 ");
        }
        try (var weft = serve("--follow-links")) {
            assertThat(weft.get("link")).endsWith("outside");
        }
    }
}
