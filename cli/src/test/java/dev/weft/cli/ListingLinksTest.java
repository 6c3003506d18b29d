package dev.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Programs that read links find every entry of the fullest page, which has all of its scripts and forms. */
@Tag("interop")
class ListingLinksTest {
    private static final List<String> ODD_NAMES = List.of(
            "a:b.txt",
            "mailto:x",
            "100%",
            "a#b",
            "q?x=1",
            " lead",
            "trail ",
            "new\nline",
            "\"it's\"",
            "<!--",
            "a&amp;b");
    private static final String FOLDER = "d: #?% /";

    @TempDir
    static Path site;

    private static Served weft;

    @TempDir
    Path mirror;

    @BeforeAll
    static void serve() throws IOException {
        var names = new ArrayList<String>();
        for (int i = 0; i < 310; i++) {
            names.add("n" + i);
        }
        // Each odd name stands once among the first rows, and once among those that a browser defers.
        ODD_NAMES.forEach(name -> names.addAll(List.of(name, "z" + name, FOLDER + name)));
        for (String name : names) {
            BrowserFixture.write(site, name, name);
        }
        weft = new Served(site, Map.of(), ".", "--upload", "--delete", "--quiet");
    }

    @AfterAll
    static void stop() {
        weft.close();
    }

    private static Map<Path, String> contents(Path root) throws IOException {
        var contents = new TreeMap<Path, String>();
        try (Stream<Path> paths = Files.walk(root)) {
            for (Path file : paths.filter(Files::isRegularFile).toList()) {
                contents.put(root.relativize(file), Files.readString(file));
            }
        }
        return contents;
    }

    @Test
    void lftpMirrorsTheFolderExactly() throws Exception {
        Programs.run(mirror, "lftp", "--norc", "-c", "open " + weft.base + "; mirror . .");

        assertThat(contents(mirror)).isEqualTo(contents(site));
    }

    @Test
    void pythonsParserFindsEveryEntryAndNoOtherLink() throws Exception {
        Programs.run(mirror, "python3", "-c", """
                import html.parser, pathlib, sys, urllib.parse, urllib.request

                class Links(html.parser.HTMLParser):
                    def handle_starttag(self, tag, attributes):
                        if tag == 'a' and dict(attributes)['href'] != '../':
                            self.found.append(dict(attributes)['href'])

                def copy(url, path):
                    content = urllib.request.urlopen(url).read()
                    if not url.endswith('/'):
                        return path.write_bytes(content)
                    path.mkdir(exist_ok=True)
                    links = Links()
                    links.found = []
                    links.feed(content.decode())
                    for link in links.found:
                        copy(urllib.parse.urljoin(url, link), path / urllib.parse.unquote(link))

                copy(sys.argv[1], pathlib.Path())
                """, weft.base.toString());

        assertThat(contents(mirror)).isEqualTo(contents(site));
    }
}
