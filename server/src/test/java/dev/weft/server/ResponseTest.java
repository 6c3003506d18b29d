package dev.weft.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResponseTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /a?b=c&d=%20#e      | /a?b=c&d=%20#e
            /Zoë/a b/😀         | /Zo%C3%AB/a%20b/%F0%9F%98%80
            /\\other.example    | /%5Cother.example
            http://[::1]:80/x   | http://[::1]:80/x
            """)
    void aRedirectEncodesOnlyWhatNoUrlMayHold(String location, String sent) {
        Response response = Response.redirect(location);
        assertThat(response.status()).isEqualTo(Status.SEE_OTHER);
        assertThat(response.headers().get("Location")).hasValue(sent);
    }

    @Test
    void aLineBreakStaysInsideLocation() {
        assertThat(Response.created("/a\r\nX: y").headers().get("Location")).hasValue("/a%0D%0AX:%20y");
    }

    @Test
    void aRedirectNeedsARedirectingStatus() {
        assertThatIllegalArgumentException().isThrownBy(() -> Response.redirect(Status.NOT_MODIFIED, "/"));
        assertThatIllegalArgumentException().isThrownBy(() -> Response.redirect(Status.OK, "/"));
    }

    @ParameterizedTest
    @CsvSource({
        "a.HTML, text/html; charset=utf-8",
        "a #1.css, text/css; charset=utf-8",
        "a.js, text/javascript; charset=utf-8",
        "a.mjs, text/javascript; charset=utf-8",
        "a.csv, text/csv; charset=utf-8",
        "a.json, application/json",
        "a.svg, image/svg+xml",
        "a.pdf, application/pdf",
        "a.unheard, application/octet-stream",
        "html, application/octet-stream"
    })
    void aFileHasTheTypeOfItsEnding(String name, String type, @TempDir Path folder) throws IOException {
        Response response = Response.file(Files.writeString(folder.resolve(name), "content"));
        assertThat(response.headers().get("Content-Type")).hasValue(type);
        assertThat(response.body().text()).isEqualTo("content");
    }

    @Test
    void aMissingFileOrAFolderIsA404ThatShowsNoPath(@TempDir Path folder) {
        for (Path path : List.of(folder, folder.resolve("missing"))) {
            assertThatThrownBy(() -> Response.file(path))
                    .hasMessage("Not Found")
                    .isInstanceOfSatisfying(
                            HttpException.class, e -> assertThat(e.status()).isEqualTo(Status.NOT_FOUND));
        }
    }

    @Test
    void anAttachmentKeepsItsExactName() {
        Response binary = Response.binary(Bytes.utf8("x"));
        assertThat(binary.withAttachment("a b.txt").headers().get("Content-Disposition"))
                .hasValue("attachment; filename=\"a b.txt\"");
        assertThat(binary.withAttachment("é\"\n.txt").headers().get("Content-Disposition"))
                .hasValue("attachment; filename=\"___.txt\"; filename*=UTF-8''%C3%A9%22%0A.txt");
    }

    @Test
    void varyNamesEachFieldOnce() {
        Response ok = Response.text(Status.OK);
        assertThat(ok.plusVary("Origin")
                        .plusVary("Cookie")
                        .plusVary("origin")
                        .headers()
                        .all("Vary"))
                .containsExactly("Origin, Cookie");
        assertThat(ok.withHeader("Vary", "*").plusVary("Origin").headers().all("Vary"))
                .containsExactly("*");
    }
}
