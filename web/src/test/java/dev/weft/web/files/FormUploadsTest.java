package dev.weft.web.files;

import static dev.weft.protocol.HttpMethod.POST;
import static dev.weft.web.files.Calls.request;
import static dev.weft.web.files.Calls.status;
import static dev.weft.web.files.Calls.tree;
import static dev.weft.web.files.Calls.write;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.web.testing.Reply;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FormUploadsTest {
    @TempDir
    Path root;

    private StaticFiles.Builder uploads;

    @BeforeEach
    void allowUploads() throws IOException {
        write(root, "in/a.txt", "old");
        uploads = StaticFiles.builder(FileSource.folder(root)).upload(true).maxUploadSize(5);
    }

    private static String file(String name, String content) {
        return "--B\r\nContent-Disposition: form-data; name=\"any\"; filename=\"" + name + "\"\r\n\r\n" + content
                + "\r\n";
    }

    private Reply post(String target, String parts, String... headers) {
        return Reply.of(
                uploads.build(),
                request(POST, target, headers)
                        .withHeader("Content-Type", "multipart/form-data; boundary=B")
                        .withBody(parts + "--B--\r\n"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"/in/", "/in"})
    void eachFileIsStoredWithItsFoldersAndItsOwnLimit(String target) throws IOException {
        String note = "--B\r\nContent-Disposition: form-data; name=\"note\"\r\n\r\nhi\r\n";
        Reply reply =
                post(target, file("a.txt", "12345") + note + file("sub/b.txt", "67890") + file("C:\\Users\\c.txt", ""));

        assertThat(reply.status().code()).isEqualTo(201);
        assertThat(reply.text()).isEqualTo("a.txt\nsub/b.txt\nc.txt\n");
        assertThat(tree(root.resolve("in"))).containsExactly("a.txt", "c.txt", "sub", "sub/b.txt");
        assertThat(root.resolve("in/a.txt")).hasContent("12345");
    }

    @Test
    void aBrowserKeepsBothAndIsSentBackToTheFolder() {
        Reply reply = post("/in/", file("a.txt", "new"), "Accept", "text/html");

        assertThat(reply.status().code()).isEqualTo(303);
        assertThat(reply.header("Location")).hasValue("/in/");
        assertThat(root.resolve("in/a.txt")).hasContent("old");
        assertThat(root.resolve("in/a (1).txt")).hasContent("new");
    }

    @Test
    void aDropBoxReportsTheNamesThatWereSent() {
        uploads.download(false);

        assertThat(post("/in/", file("a.txt", "new")).text()).isEqualTo("a.txt\n");
        assertThat(post("/in", file("a.txt", "new")).text())
                .isEqualTo(post("/none", file("a.txt", "new")).text());
        assertThat(root.resolve("in/a (1).txt")).hasContent("new");
    }

    @ParameterizedTest
    @CsvSource({
        "../x, 1, 403",
        ".env, 1, 403",
        "sub/.git/x, 1, 403",
        "., 1, 400",
        "sub/, 1, 400",
        "big, 123456, 413",
        "a.txt, 1, 409",
        "a.txt/x, 1, 409"
    })
    void aRefusalNamesTheFileAndSaysWhatWasStored(String name, String content, int status) throws IOException {
        uploads.onConflict(ConflictPolicy.REFUSE);
        Reply reply = post("/in/", file("first", "1") + file(name, content) + file("last", "1"));

        assertThat(reply.status().code()).isEqualTo(status);
        assertThat(reply.text())
                .contains('"' + name + '"', "the file before it was")
                .hasLineCount(1);
        assertThat(tree(root)).containsExactly("in", "in/a.txt", "in/first");
    }

    @Test
    void aPostThatIsNoUploadStoresNothing() throws IOException {
        assertThat(post("/", file("x", "1"), "Origin", "http://other.example")
                        .status()
                        .code())
                .isEqualTo(403);
        assertThat(post("/", file("", "")).text()).contains("no file");
        assertThat(post("/in/a.txt", file("x", "1")).text()).contains("slash");
        assertThat(post("/", file("x", "1").strip()).status().code()).isIn(400, 413);
        assertThat(status(uploads.build(), POST, "/")).isEqualTo(415);
        uploads.upload(false);
        assertThat(post("/", file("x", "1")).text()).isEqualTo("Uploads are not allowed here.\n");
        assertThat(tree(root)).containsExactly("in", "in/a.txt");
    }
}
