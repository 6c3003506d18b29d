package dev.weft.web.files;

import static dev.weft.web.files.Calls.get;
import static dev.weft.web.files.Calls.write;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.protocol.PercentEncoding;
import dev.weft.web.headers.CspSource;
import dev.weft.web.testing.Reply;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The listing page as the server sends it. The command's interop tests run it in a browser. */
class ListingMarkupTest {
    @TempDir
    Path root;

    private Reply page(UnaryOperator<StaticFiles.Builder> options) throws IOException {
        StaticFiles.Builder files = StaticFiles.builder(FileSource.folder(root)).listing(true);
        return get(options.apply(files).build(), "/", "Accept", "text/html");
    }

    private static List<String> all(String pattern, String text) {
        return Pattern.compile(pattern, Pattern.DOTALL)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    private List<String> writeManyFiles() throws IOException {
        var names = new ArrayList<String>();
        for (int i = 0; i < 40; i++) {
            for (String odd : List.of("a:b", "%41", "#", "?", " x ", "\n", "\"'", "<!--", "<script>", "{{title}}")) {
                names.add(write(root, odd + i, "").getFileName().toString());
            }
        }
        return names;
    }

    @Test
    void theOnlyLinksAreTheEntriesAndNoneIsHiddenFromAParser() throws IOException {
        List<String> names = writeManyFiles();
        String page = page(options -> options.upload(true).delete(true)).text();
        String parsed = page.replaceAll("(?s)<(script|noscript|style|template)>.*?</\\1>", "");

        assertThat(all("<a [^>]*href=\"([^\"]*)\"", parsed))
                .isEqualTo(all("<a [^>]*href=\"([^\"]*)\"", page))
                .allMatch(link -> link.matches("[\\w%.~-]+"))
                .map(PercentEncoding::decode)
                .containsExactlyInAnyOrderElementsOf(names);
        assertThat(parsed).doesNotContain("<!--", "<script");
    }

    @Test
    void thePolicyAllowsEachScriptAndTheStyleByItsHash() throws IOException {
        writeManyFiles();
        Reply page = page(options -> options.upload(true));
        String policy = page.header("Content-Security-Policy").orElseThrow();

        assertThat(all("<(?:script|style)>(.*?)</(?:script|style)>", page.text()))
                .hasSize(4)
                .allSatisfy(code ->
                        assertThat(policy).contains(CspSource.hashOf(code).toString()));
        assertThat(policy).doesNotContain("unsafe");
    }

    @Test
    void onlyAPageThatTakesUploadsHasTheFormAndTheQueue() throws IOException {
        assertThat(page(options -> options).text()).doesNotContain("multipart/form-data", "function sendNext");
        assertThat(page(options -> options.upload(true)).text()).contains("multipart/form-data", "function sendNext");
    }

    @Test
    void theBodyTellsTheScriptsWhatIsAllowed() throws IOException {
        assertThat(page(options -> options).text()).contains("<body>");
        assertThat(page(options ->
                                options.upload(true).delete(true).dotFiles(true).maxUploadSize(7))
                        .text())
                .contains("<body data-upload=\"7\" data-on-conflict=\"replace\" data-delete data-dot-files>");
        assertThat(page(options -> options.upload(true).download(false)).text())
                .contains(" data-on-conflict=\"rename\" data-drop-box>");
    }

    @Test
    void theSummaryTellsAnEmptyFolderFromOneOfHiddenFiles() throws IOException {
        assertThat(summary()).isEqualTo("This folder is empty.");
        write(root, ".DS_Store", "");
        assertThat(summary()).isEqualTo("This folder holds only hidden files.");
        Files.createDirectory(root.resolve("sub"));
        assertThat(summary()).isEqualTo("1 folder");
        write(root, "a", "abc");
        assertThat(summary()).isEqualTo("1 folder, 1 file, 3 B");
    }

    private String summary() throws IOException {
        return all("id=\"summary\"[^>]*>([^<]*)", page(options -> options).text())
                .getFirst();
    }

    @Test
    void aDropBoxIsTheSamePageWhateverItHolds() throws IOException {
        UnaryOperator<StaticFiles.Builder> dropBox =
                options -> options.upload(true).download(false);
        String whenEmpty = page(dropBox).text();
        write(root, "report.pdf", "");
        write(root, ".hidden", "");

        assertThat(page(dropBox).text()).isEqualTo(whenEmpty);
    }

    @ParameterizedTest
    @CsvSource({
        "0, 0 B",
        "1023, 1023 B",
        "1024, 1.0 KB",
        "10189, 10 KB",
        "1572864, 1.5 MB",
        "9223372036854775807, 8.0 EB"
    })
    void aSizeHasADecimalOnlyBelowTen(long bytes, String text) {
        assertThat(ListingRows.size(bytes)).isEqualTo(text);
    }
}
