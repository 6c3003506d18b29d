package dev.weft.web.files;

import static dev.weft.protocol.HttpMethod.DELETE;
import static dev.weft.web.files.Calls.request;
import static dev.weft.web.files.Calls.status;
import static dev.weft.web.files.Calls.tree;
import static dev.weft.web.files.Calls.write;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.server.Handler;
import dev.weft.web.testing.Reply;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HiddenEntriesTest {
    @TempDir
    Path root;

    private FileSource source;
    private Handler site;

    @BeforeEach
    void leaveASystemFile() throws IOException {
        write(root, "a/.DS_Store", "");
        source = FileSource.folder(root);
        site = StaticFiles.builder(source).delete(true).build();
    }

    private String refusal(String target) throws IOException {
        List<String> before = tree(root);
        Reply reply = Reply.of(site, request(DELETE, target));

        assertThat(reply.status().code()).isEqualTo(409);
        assertThat(tree(root)).isEqualTo(before);
        return reply.text();
    }

    @Test
    void whatSystemsLeaveBehindIsDeletedOnlyWhenAskedFor() throws IOException {
        assertThat(refusal("/a/")).contains("only hidden");
        for (String name : List.of("._photo", "Thumbs.db", "Desktop.ini", Names.DRAFT + "1")) {
            write(root, "a/" + name, "");
        }

        assertThat(status(site, DELETE, "/a/?hidden")).isEqualTo(204);
        assertThat(tree(root)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({".env, hidden data", ".git/HEAD, hidden data", "._folder/x, hidden data", "b.txt, not empty"})
    void anythingElseKeepsTheFolderAsItIs(String name, String reason) throws IOException {
        write(root, "a/" + name, "");

        assertThat(refusal("/a/")).contains(reason);
        assertThat(refusal("/a/?hidden")).contains(reason);
    }

    @Test
    void aRunningUploadAndABrokenLinkKeepTheFolder() throws IOException {
        try (var _ = source.stage(List.of("a", "b"), InputStream.nullInputStream())) {
            assertThat(refusal("/a/?hidden")).contains("still running");
        }
        Files.createSymbolicLink(root.resolve("a/broken"), root.resolve("none"));

        assertThat(refusal("/a/?hidden")).contains("broken links");
    }

    @Test
    void deletingALinkToAFolderLeavesItsHiddenFiles() throws IOException {
        Files.createSymbolicLink(root.resolve("link"), Path.of("a"));

        assertThat(status(site, DELETE, "/link/?hidden")).isEqualTo(204);
        assertThat(tree(root)).containsExactly("a", "a/.DS_Store");
    }
}
