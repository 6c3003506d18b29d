package dev.weft.web.files;

import static dev.weft.protocol.HttpMethod.DELETE;
import static dev.weft.protocol.HttpMethod.GET;
import static dev.weft.web.files.Calls.get;
import static dev.weft.web.files.Calls.links;
import static dev.weft.web.files.Calls.put;
import static dev.weft.web.files.Calls.status;
import static dev.weft.web.files.Calls.unzip;
import static dev.weft.web.files.Calls.zip;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.bytes.Bytes;
import dev.weft.server.Handler;
import dev.weft.web.testing.Reply;
import java.io.IOException;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds every kind of source to the same behaviour. */
@ParameterizedClass
@ValueSource(strings = {"folder", "zip file system", "zip", "memory", "class path folder", "class path jar"})
class SourcesTest {
    private static final List<String> NAMES = List.of(
            "a b.txt",
            "c++.txt",
            "100%.txt",
            "%41",
            "a#b",
            "q?.txt",
            "a:b",
            "<b>.txt",
            "\"'&amp;",
            "a..b",
            "a;b",
            "line\nbreak",
            "é.txt",
            "cafe\u0301.txt",
            "日本語.txt",
            "😀");

    private final String kind;
    private final List<AutoCloseable> opened = new ArrayList<>();
    private FileSource source;
    private Handler site;

    SourcesTest(String kind) {
        this.kind = kind;
    }

    @BeforeEach
    void open(@TempDir Path top) throws IOException {
        var files = new HashMap<>(Map.of("five.txt", "01234", "empty", "", ".env", "secret"));
        NAMES.forEach(name -> files.put("names/" + name, name));
        var inFolder = new HashMap<>(Map.of("public/", "", "publicity", "secret"));
        var bytes = new HashMap<String, Bytes>();
        Files.createDirectories(top.resolve("public/names"));
        for (var file : files.entrySet()) {
            inFolder.put("public/" + file.getKey(), file.getValue());
            bytes.put(file.getKey(), Bytes.utf8(file.getValue()));
            // By a URI, which holds the name's bytes whatever the locale.
            Files.writeString(
                    Path.of(URI.create(top.toUri() + "public" + Names.encode(Names.split(file.getKey())))),
                    file.getValue());
        }
        Path jar = zip(top.resolve("a jar.jar"), inFolder);
        source = keep(
                switch (kind) {
                    case "folder" -> FileSource.folder(top.resolve("public"));
                    case "zip file system" ->
                        FileSource.folder(keep(FileSystems.newFileSystem(jar)).getPath("public"));
                    case "zip" -> FileSource.zip(zip(top.resolve("a.zip"), files));
                    case "memory" -> FileSource.memory(bytes);
                    default -> {
                        URL url = (kind.endsWith("jar") ? jar : top).toUri().toURL();
                        yield FileSource.classPath(keep(new URLClassLoader(new URL[] {url}, null)), "/public");
                    }
                });
        site = StaticFiles.builder(source)
                .listing(true)
                .upload(source.isWritable())
                .delete(source.isWritable())
                .build();
    }

    private <T extends AutoCloseable> T keep(T resource) {
        opened.add(resource);
        return resource;
    }

    @AfterEach
    void close() throws Exception {
        for (AutoCloseable resource : opened.reversed()) {
            resource.close();
        }
    }

    @Test
    void aFileComesWholeInPartOrNotAgain() {
        Reply whole = get(site, "/five.txt");

        assertThat(whole.text()).isEqualTo("01234");
        assertThat(get(site, "/empty").text()).isEmpty();
        assertThat(get(site, "/five.txt", "Range", "bytes=1-2").text()).isEqualTo("12");
        assertThat(status(
                        site,
                        GET,
                        "/five.txt",
                        "If-None-Match",
                        whole.header("ETag").orElseThrow()))
                .isEqualTo(304);
    }

    @Test
    void everyNameHasALinkThatLeadsBackToIt() throws IOException {
        assertThat(links(site, "/names/").stream()
                        .map(link -> get(site, "/names/" + link).text()))
                .containsExactlyInAnyOrderElementsOf(NAMES);
        assertThat(get(site, "/names/").text()).doesNotContain("<b>");
        assertThat(unzip(get(site, "/names/?download"))).containsOnlyKeys(NAMES).containsValues("日本語.txt");
        assertThat(get(site, "/names/e%CC%81.txt").text()).isEqualTo("é.txt");
        assertThat(get(site, "/names/caf%C3%A9.txt").text()).isEqualTo("cafe\u0301.txt");
    }

    @Test
    void nothingElseIsFound() {
        assertThat(links(site, "/")).containsExactly("names/", "empty", "five.txt");
        assertThat(List.of(
                        "/none",
                        "/.env",
                        "/../publicity",
                        "/..%5Cpublicity",
                        "/names%5C..%5C.env",
                        "/five.txt/x",
                        "/" + "x".repeat(5000)))
                .allSatisfy(target -> assertThat(status(site, GET, target)).isEqualTo(404));
    }

    @Test
    void itCanBeChangedIfItIsWritable() {
        assertThat(source.isWritable())
                .isEqualTo(List.of("folder", "zip file system", "memory").contains(kind));
        if (!source.isWritable()) {
            assertThatThrownBy(() -> StaticFiles.builder(source)
                            .listing(true)
                            .upload(true)
                            .build())
                    .hasMessageContaining("writable");
            return;
        }
        assertThat(put(site, "/new/deep/%E6%97%A5", "one")).isEqualTo(201);
        assertThat(put(site, "/new/deep/%E6%97%A5", "two")).isEqualTo(204);
        assertThat(get(site, "/new/deep/%E6%97%A5").text()).isEqualTo("two");
        assertThat(put(site, "/new", "file")).isEqualTo(409);
        assertThat(put(site, "/five.txt/x", "file")).isEqualTo(409);
        assertThat(put(site, "/five.txt/", "")).isEqualTo(409);
        assertThat(put(site, "/new/made/", "")).isEqualTo(201);
        assertThat(status(site, DELETE, "/new/deep/")).isEqualTo(409);
        assertThat(status(site, DELETE, "/new/deep/%E6%97%A5")).isEqualTo(204);
        assertThat(status(site, DELETE, "/new/deep/")).isEqualTo(204);
        assertThat(status(site, DELETE, "/new/deep/")).isEqualTo(404);
        assertThat(links(site, "/new/")).containsExactly("made/");
    }
}
