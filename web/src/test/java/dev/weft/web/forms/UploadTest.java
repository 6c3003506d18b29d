package dev.weft.web.forms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.protocol.HttpMethod;
import dev.weft.protocol.MediaType;
import dev.weft.server.HttpException;
import dev.weft.server.Request;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class UploadTest {
    record Post(int id, Optional<Upload> cover, List<Upload> photo) {}

    private static final String ID = "--b\r\nContent-Disposition: form-data; name=id\r\n\r\n7\r\n";
    private static final String END = "--b--\r\n";

    @TempDir
    Path folder;

    private static String file(String field, String name, String content) {
        return "--b\r\nContent-Disposition: form-data; name=" + field + "; filename=\"" + name
                + "\"\r\nContent-Type: image/png\r\n\r\n" + content + "\r\n";
    }

    private static Request post(String body) {
        return Request.of(HttpMethod.POST, "/")
                .withHeader("Content-Type", "multipart/form-data; boundary=b")
                .withBody(body);
    }

    private FormBody<Post> form() {
        return Form.of(Post.class).body((field, name) -> folder.resolve(name));
    }

    @Test
    void filesAreSavedUnderTheirBaseNames() throws IOException {
        Post post = form().extract(post(file("cover", "", "")
                + file("photo", "../a.png", "A")
                + file("photo", "empty", "")
                + file("other", "x", "X")
                + ID
                + END));
        assertThat(post.id()).isEqualTo(7);
        assertThat(post.cover()).isEmpty();
        assertThat(post.photo()).map(Upload::toString).containsExactly("a.png (1 bytes)", "empty (0 bytes)");
        assertThat(post.photo().getFirst().contentType().map(MediaType::essence))
                .contains("image/png");
        assertThat(post.photo().getFirst().path()).hasParent(folder).hasContent("A");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("a.png", "empty");
    }

    @Test
    void oneComponentMayTakeAllOtherFiles() throws IOException {
        Post post = Form.builder(Post.class)
                .otherFiles("photo")
                .build()
                .body((field, name) -> folder.resolve(name))
                .extract(post(ID + file("cover", "c", "C") + file("other", "x", "X") + END));
        assertThat(post.photo()).map(Upload::field).containsExactly("other");
    }

    static Stream<List<String>> noFailureLeavesAFileBehind() {
        return Stream.of(
                List.of(END, "'id' is required"),
                List.of(ID + file("photo", "b", "B"), "before its closing boundary"),
                List.of(ID + file("photo", "a", "again") + END, "would replace another"),
                List.of(file("id", "b", "B") + END, "must be text, not a file"),
                List.of(ID + ID.replace("name=id", "name=cover") + END, "must be a file"),
                List.of(ID + file("cover", "b", "") + file("cover", "c", "") + END, "only once"));
    }

    @ParameterizedTest
    @MethodSource
    void noFailureLeavesAFileBehind(List<String> restAndCause) {
        assertThatThrownBy(() -> form().extract(post(file("photo", "a", "A") + restAndCause.getFirst())))
                .isInstanceOf(HttpException.class)
                .hasMessageContaining(restAndCause.getLast());
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void anExistingFileIsReplacedOnlyOnRequestAndOnSuccess() throws IOException {
        Path old = Files.writeString(folder.resolve("a"), "old");
        String upload = file("photo", "a", "new");
        assertThatThrownBy(() -> form().extract(post(ID + upload + END))).hasMessage("The file 'a' exists already.");
        assertThatThrownBy(() -> form().withOverwrite(true).extract(post(upload + END)))
                .isInstanceOf(FormException.class);
        assertThat(old).hasContent("old");
        form().withOverwrite(true).extract(post(ID + upload + END));
        assertThat(old).hasContent("new");
    }

    @Test
    void aFileThatAppearsMeanwhileIsKeptAndTheFormIsUndone() {
        FormBody<Post> racing = Form.of(Post.class).body((field, name) -> {
            if (name.equals("c")) {
                Files.writeString(folder.resolve("b"), "theirs");
            }
            return folder.resolve(name);
        });
        assertThatThrownBy(() -> racing.extract(
                        post(ID + file("photo", "a", "") + file("photo", "b", "") + file("photo", "c", "") + END)))
                .hasMessage("The file 'b' exists already.");
        assertThat(folder.toFile().list()).containsExactly("b");
        assertThat(folder.resolve("b")).hasContent("theirs");
    }
}
