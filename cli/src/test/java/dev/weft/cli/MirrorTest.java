package dev.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.protocol.PercentEncoding;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Mirrors a large folder of odd names with the programs that find files by reading a listing's links. */
@Tag("interop")
@Timeout(600)
class MirrorTest {
    private static final int FILE_COUNT = 5000;

    /**
     * Each N is replaced by the file's number. No name holds a control character or text like %20, because wget changes
     * those with any server.
     */
    private static final List<String> NAME_PATTERNS = List.of(
            "a b N.txt",
            " N ",
            "N.",
            "-N",
            "~N",
            "a:N.txt",
            "mailto:N",
            "c++ N.cpp",
            "100% N",
            "%zz N",
            "#N",
            "why? N",
            "N?download",
            "a&amp;b=N;c",
            "<b>N<a href=x>",
            "\"N\" 'quoted'",
            "back\\slash N",
            "[N]{x}(y)|^`*$!@,",
            "caf\u00e9 N",
            "cafe\u0301 N",
            "日本語 N.txt",
            "שלום N",
            "😀 N",
            "no\u00a0break N",
            "page N.html",
            "N.tar.gz",
            "N.svgz",
            "N" + "x".repeat(200));

    /** The first folder stands twice, so that it gets 1,250 files. */
    private static final List<String> FOLDERS =
            List.of("big/", "big/", "", "a b/", "a b/c:d/", "a b/c:d/é#?%/", "日本/+&=/", "10:00 x.html/");

    @TempDir
    static Path site;

    private static Served weft;

    @TempDir
    Path here;

    @BeforeAll
    static void serve() throws IOException {
        // The host conventions and compressed siblings must not make one of these stand in for another.
        var special = List.of("about", "about.html", "only.html", "404.html", "app.js", "app.js.gz", "app.js.br");
        for (String name : special) {
            write(name, name);
        }
        write("empty", "");
        write("long.txt", "Text that is worth compressing.\n".repeat(50_000));
        for (int i = special.size() + 2; i < FILE_COUNT; i++) {
            String name = NAME_PATTERNS.get(i / FOLDERS.size() % NAME_PATTERNS.size());
            write(FOLDERS.get(i % FOLDERS.size()) + name.replace("N", String.valueOf(i)), "File " + i);
        }
        weft = new Served(site, Map.of(), "--quiet", "--upload", "--delete");
    }

    @AfterAll
    static void stop() {
        weft.close();
    }

    /** Goes through a URI, so that the name is stored as UTF-8 in any locale. */
    private static void write(String path, String content) throws IOException {
        Path file =
                Path.of(URI.create(site.toUri() + PercentEncoding.encode(path).replace("%2F", "/")));
        Files.createDirectories(file.getParent());
        Files.writeString(file, content);
    }

    private static List<Path> pathsIn(Path folder) throws IOException {
        try (Stream<Path> paths = Files.walk(folder)) {
            return paths.map(folder::relativize).sorted().toList();
        }
    }

    private static void assertIsExactCopy(Path mirror) throws IOException {
        List<Path> expected = pathsIn(site);
        List<Path> actual = pathsIn(mirror);
        assertThat(expected.stream().filter(path -> !actual.contains(path)).limit(10))
                .as("missing")
                .isEmpty();
        assertThat(actual.stream().filter(path -> !expected.contains(path)).limit(10))
                .as("extra")
                .isEmpty();
        List<Path> files = expected.stream()
                .filter(path -> Files.isRegularFile(site.resolve(path)))
                .toList();
        assertThat(files.size()).isEqualTo(FILE_COUNT);
        for (Path file : files) {
            assertThat(mirror.resolve(file)).hasSameBinaryContentAs(site.resolve(file));
        }
    }

    private String sync() throws Exception {
        return Programs.run(
                here, "rclone", "sync", "-v", "--config=", "--http-url", weft.base.toString(), ":http:", "mirror");
    }

    @Test
    void rcloneMirrorsEveryFileAndASecondSyncChangesNothing() throws Exception {
        sync();
        assertIsExactCopy(here.resolve("mirror"));

        assertThat(sync()).doesNotContain("Deleted", "Copied");
        assertIsExactCopy(here.resolve("mirror"));
    }

    @Test
    void wgetMirrorsEveryFile() throws Exception {
        Programs.run(here, "wget", "--no-config", "-nv", "-r", "-nH", weft.base.toString());
        // wget saves each listing that it reads.
        for (Path path : pathsIn(site)) {
            if (Files.isDirectory(site.resolve(path))) {
                Files.delete(here.resolve(path).resolve("index.html"));
            }
        }

        assertIsExactCopy(here);
    }
}
