package dev.weft.web.files;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.protocol.Method;
import dev.weft.protocol.Status;
import dev.weft.server.Handler;
import dev.weft.server.Request;
import dev.weft.server.Response;
import dev.weft.web.routing.Router;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StaticFilesTest {
    private Path root;
    private Handler site;

    @BeforeEach
    void makeASiteBesideASecret(@TempDir Path top) throws IOException {
        Path secret = Files.writeString(top.resolve("secret"), "secret");
        root = Files.createDirectories(top.resolve("site/sub")).getParent();
        Files.writeString(root.resolve("a.CSS"), "css");
        Files.writeString(root.resolve(".env"), "secret");
        Files.createSymbolicLink(root.resolve("out"), top);
        Files.createSymbolicLink(root.resolve("index.html"), secret);
        site = Router.builder().mount("/f", StaticFiles.of(root)).build();
    }

    private Response get(String target) throws Exception {
        return site.handle(Request.of(Method.GET, target));
    }

    @Test
    void aFileComesWithItsType() throws Exception {
        Response response = get("/f/a.CSS");

        assertThat(response.body().text()).isEqualTo("css");
        assertThat(response.headers().get("content-type")).contains("text/css; charset=utf-8");
    }

    @Test
    void aFolderRedirectsToItsSlashAndKeepsTheQuery() throws Exception {
        assertThat(get("/f/sub?q=1").headers().get("location")).contains("/f/sub/?q=1");
        assertThat(get("/f").headers().get("location")).contains("/f/");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "../secret",
                "%2e%2e/secret",
                "..%2Fsecret",
                "sub%2F..%2F.env",
                "out/secret",
                "index.html",
                ".env",
                "a%00",
                "a.CSS/",
                "a.CSS/b"
            })
    void nothingOutsideOrHiddenIsServed(String path) throws Exception {
        assertThat(get("/f/" + path).status()).isEqualTo(Status.NOT_FOUND);
    }

    @Test
    void aListingShowsNeitherHiddenNamesNorAnIndexFromOutside() throws Exception {
        assertThat(get("/f/").body().text()).contains("a.CSS", "sub/").doesNotContain(".env", "secret");
    }

    @ParameterizedTest
    @ValueSource(strings = {"a b", "c++", "100%", "a#b", "q?", "a:b", "<b>\"", "%41"})
    void aListingsLinkLeadsBackToItsFile(String name) throws Exception {
        Files.writeString(root.resolve("sub").resolve(name), name);
        String page = get("/f/sub/").body().text();
        var links = Pattern.compile("href=\"([^\"]*)\"").matcher(page).results().toList();

        assertThat(page).doesNotContain("<b>");
        assertThat(get("/f/sub/" + links.getLast().group(1)).body().text()).isEqualTo(name);
    }
}
