package dev.weft.web.files;

import static dev.weft.protocol.HttpMethod.GET;
import static dev.weft.web.files.Calls.get;
import static dev.weft.web.files.Calls.links;
import static dev.weft.web.files.Calls.status;
import static dev.weft.web.files.Calls.unzip;
import static dev.weft.web.files.Calls.write;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.bytes.Bytes;
import dev.weft.server.Handler;
import dev.weft.web.routing.Router;
import dev.weft.web.testing.Reply;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StaticFilesTest {
    private Path top;
    private Path root;
    private Handler site;

    @BeforeEach
    void makeASiteBesideASecret(@TempDir Path folder) throws IOException {
        top = folder;
        root = top.resolve("site");
        write(root, "a.CSS", "css");
        write(root, "sub/b.txt", "b");
        write(root, "docs/index.html", "index");
        write(root, ".env", "secret");
        write(root, ".well-known/security.txt", "mail");
        Files.createSymbolicLink(root.resolve("out"), top);
        Files.createSymbolicLink(root.resolve("index.html"), write(top, "secret", "secret"));
        Files.createSymbolicLink(root.resolve("broken"), top.resolve("none"));
        Files.createSymbolicLink(root.resolve("loop"), root.resolve("loop"));
        site = Router.builder()
                .mount(
                        "/f",
                        StaticFiles.builder(FileSource.folder(root))
                                .listing(true)
                                .build())
                .build();
    }

    private Handler with(UnaryOperator<StaticFiles.Builder> options) throws IOException {
        return options.apply(StaticFiles.builder(FileSource.folder(root)).listing(true))
                .build();
    }

    @ParameterizedTest
    @CsvSource({
        "a.CSS, text/css; charset=utf-8",
        "a.mjs, text/javascript; charset=utf-8",
        "a.wasm, application/wasm",
        "a.svg, image/svg+xml",
        "a.webmanifest, application/manifest+json",
        "html, application/octet-stream",
        "a.TS, text/plain"
    })
    void aFileHasTheTypeOfItsEndingUnlessThatIsOverridden(String name, String type) throws IOException {
        write(root, name, "");

        assertThat(get(with(files -> files.mediaType(".Ts", "text/plain")), "/" + name)
                        .header("Content-Type"))
                .hasValue(type);
    }

    @ParameterizedTest
    @CsvSource({"/f/sub?q=1, /f/sub/?q=1", "/f, /f/", "/f//sub, /f/sub/", "/f/sub//, /f/sub/"})
    void aFolderRedirectsToItsSlashAndKeepsTheQueryAndTheMount(String target, String location) {
        assertThat(get(site, target).header("Location")).hasValue(location);
    }

    @Test
    void aRedirectNeverLeadsToAnotherHost() throws IOException {
        assertThat(get(
                                StaticFiles.builder(FileSource.folder(root))
                                        .listing(true)
                                        .build(),
                                "//sub")
                        .header("Location"))
                .hasValue("/sub/");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "../secret",
                "%2e%2e/secret",
                "..%2Fsecret",
                "..%5Csecret",
                "%252e%252e/secret",
                "sub/../a.CSS",
                "sub%2F..%2F.env",
                "out/secret",
                "out/site/a.CSS",
                "out/",
                "index.html",
                "broken",
                "loop",
                ".env",
                "%2Eenv",
                "a%00",
                "a.CSS/",
                "a.CSS/b",
                "%EE%BC%AE%EE%BC%AE/secret"
            })
    void nothingOutsideOrHiddenIsServed(String path) {
        assertThat(status(site, GET, "/f/" + path)).isEqualTo(404);
    }

    @Test
    void aListingAndAZipHoldOnlyWhatIsServed() throws IOException {
        Files.createSymbolicLink(root.resolve("sub/up"), root);
        Files.createSymbolicLink(root.resolve("sub/same"), Path.of("b.txt"));

        assertThat(links(site, "/f/")).containsExactly(".well-known/", "docs/", "sub/", "a.CSS");
        assertThat(unzip(get(site, "/f/?download")))
                .containsOnlyKeys(
                        ".well-known/",
                        ".well-known/security.txt",
                        "docs/",
                        "docs/index.html",
                        "sub/",
                        "sub/b.txt",
                        "sub/same",
                        "a.CSS")
                .containsEntry("sub/same", "b");
    }

    @Test
    void linksOutAndDotFilesAreServedWhenAskedFor() throws IOException {
        Handler open = StaticFiles.builder(FileSource.folderFollowingLinks(root))
                .listing(true)
                .dotFiles(true)
                .build();
        write(root, Names.DRAFT + "1", "half");

        assertThat(get(open, "/out/secret").text()).isEqualTo("secret");
        assertThat(get(open, "/.env").text()).isEqualTo("secret");
        assertThat(status(open, GET, "/../secret")).isEqualTo(404);
        assertThat(status(open, GET, "/" + Names.DRAFT + "1")).isEqualTo(404);
    }

    @Test
    void aRootThatIsALinkMayBeSwitched() throws IOException {
        Path current = Files.createSymbolicLink(top.resolve("current"), root.resolve("docs"));
        Handler files =
                StaticFiles.builder(FileSource.folder(current)).listing(true).build();
        Files.delete(current);
        Files.createSymbolicLink(current, root.resolve("sub"));

        assertThat(get(files, "/b.txt").text()).isEqualTo("b");
    }

    @ParameterizedTest
    @CsvSource({
        "true, true, 200, true, 200",
        "true, false, 200, true, 403",
        "false, true, 200, false, 200",
        "false, false, 403, false, 403"
    })
    void aFolderShowsItsIndexOrAListingOrNothing(
            boolean index, boolean listing, int withIndex, boolean shown, int without) throws IOException {
        Handler files = with(options -> options.index(index).listing(listing));

        assertThat(status(files, GET, "/docs/")).isEqualTo(withIndex);
        assertThat(get(files, "/docs/").text().equals("index")).isEqualTo(shown);
        assertThat(status(files, GET, "/sub/")).isEqualTo(without);
        assertThat(status(files, GET, "/sub/?download")).isEqualTo(without);
        assertThat(status(files, GET, "/sub/", "Accept", "application/json")).isEqualTo(without);
    }

    @Test
    void theFallbackAnswersForPagesButNotForAssets() throws IOException {
        Handler app = with(files -> files.listing(false).fallback("docs/index.html"));

        assertThat(get(app, "/users/7").text()).isEqualTo("index");
        assertThat(get(app, "/sub/").text()).isEqualTo("index");
        assertThat(get(app, "/users/j.doe", "Accept", "text/html,*/*;q=0.8").text())
                .isEqualTo("index");
        assertThat(status(app, GET, "/app.js", "Accept", "*/*")).isEqualTo(404);
        assertThat(get(app, "/a.CSS").text()).isEqualTo("css");
    }

    @Test
    void aFileIsAnAttachmentByQueryOrByOption() throws IOException {
        assertThat(get(site, "/f/a.CSS").header("Content-Disposition")).isEmpty();
        assertThat(get(site, "/f/a.CSS?download").header("Content-Disposition"))
                .hasValue("attachment; filename=\"a.CSS\"");
        assertThat(get(with(files -> files.attachments(true)), "/a.CSS").header("Content-Disposition"))
                .isPresent();
    }

    @Test
    void aListingHasFoldersFirstAndThenNaturalOrder() throws IOException {
        for (String name : List.of("f10", "F2", "f1", "f02x", "z/x", "f99999999999999999999", "f")) {
            write(root, "list/" + name, "");
        }

        assertThat(links(site, "/f/list/"))
                .containsExactly("z/", "f", "f1", "F2", "f02x", "f10", "f99999999999999999999");
    }

    @Test
    void aLongListingLinksToEveryEntry() {
        var files = new HashMap<String, Bytes>();
        IntStream.range(0, 1000).forEach(i -> files.put("f" + i, Bytes.empty()));

        assertThat(links(
                        StaticFiles.builder(FileSource.memory(files))
                                .listing(true)
                                .build(),
                        "/"))
                .isEqualTo(IntStream.range(0, 1000).mapToObj(i -> "f" + i).toList());
    }

    @Test
    void aListingIsJsonForThoseWhoPreferIt() throws IOException {
        var time = FileTime.from(Instant.parse("2020-01-02T03:04:05.678Z"));
        Files.setLastModifiedTime(write(root, "list/a \"b\"", "12345"), time);
        Files.setLastModifiedTime(Files.createDirectory(root.resolve("list/z")), time);
        Reply reply = get(site, "/f/list/", "Accept", "text/html;q=0.5, application/json");

        assertThat(reply.header("Vary")).hasValue("Accept");
        assertThat(reply.text()).isEqualTo("""
                {"entries":[
                {"name":"z","url":"z/","type":"folder","modified":"2020-01-02T03:04:05Z"},
                {"name":"a \\"b\\"","url":"a%20%22b%22","type":"file","size":5,"modified":"2020-01-02T03:04:05Z"}
                ]}
                """);
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void namesThatAreNotUtf8HaveLinksOfTheirOwn() throws IOException {
        List<String> names = List.of("caf%E9", "caf%EE%BF%A9", "caf%EF%BF%BD");
        Path list = Files.createDirectory(root.resolve("list"));
        for (String name : names) {
            Files.writeString(Path.of(URI.create(list.toUri() + name)), name);
        }

        assertThat(links(site, "/f/list/").stream()
                        .map(link -> get(site, "/f/list/" + link).text()))
                .containsExactlyInAnyOrderElementsOf(names);
    }

    @Test
    void withoutDownloadsABrowserGetsAPageThatShowsNothing() throws IOException {
        Handler inbox = with(files -> files.download(false).upload(true));

        assertThat(get(inbox, "/a.CSS").header("Allow")).hasValue("PUT, POST, OPTIONS");
        assertThat(status(inbox, GET, "/?download")).isEqualTo(405);
        assertThat(get(inbox, "/", "Accept", "text/html").text())
                .contains("data-upload")
                .doesNotContain("a.CSS");
    }

    @Test
    void byDefaultNoFolderShowsWhatItHolds() throws IOException {
        Handler plain = StaticFiles.of(root);
        assertThat(List.of(get(plain, "/"), get(plain, "/?download"), get(plain, "/", "Accept", "application/json")))
                .allSatisfy(reply -> assertThat(reply.status().code()).isEqualTo(403));
    }
}
