package dev.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.server.Response;
import dev.weft.server.Server;
import java.nio.file.Files;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Browsing and changing a folder that the command serves. */
class ListingPageTest extends BrowserFixture {
    private Served weft;

    @BeforeEach
    void serve() throws Exception {
        Files.createDirectories(site.resolve("z #1/inner"));
        Files.writeString(site.resolve("f10.txt"), "a");
        Files.writeString(site.resolve("f9.txt"), "abc");
        Files.setLastModifiedTime(Files.writeString(site.resolve("<img src=x>.txt"), "ab"), FileTime.fromMillis(0));
        weft = new Served(
                site,
                Map.of(),
                ".",
                "--upload",
                "--delete",
                "--max-upload",
                "1k",
                "--quiet",
                "--prefix",
                "p",
                "--cors");
        browser.open(weft.base);
    }

    @AfterEach
    void stop() {
        weft.close();
    }

    @Test
    void rowsSortAndFilterAndNothingElseIsLoaded() throws Exception {
        assertThat(names()).isEqualTo("z #1|<img src=x>.txt|f9.txt|f10.txt");
        browser.click("#by-size");
        assertThat(names()).isEqualTo("z #1|f9.txt|<img src=x>.txt|f10.txt");
        browser.click("#by-time");
        assertThat(names()).endsWith("<img src=x>.txt");
        browser.type("#filter", "F1");
        assertThat(names()).isEqualTo("f10.txt");
        assertThat(browser.evaluate("performance.getEntriesByType('resource').length"))
                .isEqualTo("0");
    }

    @Test
    void theFilterAndTheOrderKnowLettersThatHaveNoSeparateAccent() throws Exception {
        for (String name : List.of("Łódź", "Øre", "Straße", "zero")) {
            Files.writeString(site.resolve(name), "");
        }
        browser.open(weft.base);
        assertThat(names()).endsWith("|Łódź|Øre|Straße|zero");
        browser.type("#filter", "lodz");
        assertThat(names()).isEqualTo("Łódź");
    }

    @Test
    void foldersAreBrowsedByMouseAndByKeyboard() throws Exception {
        browser.click("#rows a");
        browser.click("a[href='inner/']");
        browser.click("nav a[href='../../']");
        browser.type("#by-name", "/");
        browser.type("#filter:focus", "#1" + Browser.DOWN);
        browser.type("#rows a:focus", Browser.ENTER);
        browser.await("a[href='inner/']");
        assertThat(browser.text("h1")).isEqualTo("z #1");
        browser.type("#by-name", Browser.BACKSPACE);
        browser.await("a[href='f9.txt']");
    }

    @Test
    void theOrderSurvivesAReloadAndHoldsInOtherFolders() throws Exception {
        browser.click("#by-size");
        browser.click("#by-size");
        browser.open(weft.base);
        assertThat(names()).isEqualTo("z #1|f10.txt|<img src=x>.txt|f9.txt");

        browser.click("#rows a");
        browser.await("a[href='inner/']");
        assertThat(browser.text("[aria-sort=ascending]")).isEqualTo("Size");
    }

    @Test
    void aDroppedFolderIsUploadedAndAnOversizedFileIsExplained() throws Exception {
        Files.createDirectories(here.resolve("trip/empty"));
        Files.writeString(here.resolve("trip/a.txt"), "a");
        browser.drop(here.resolve("trip"), Files.write(here.resolve("big"), new byte[1025]));
        browser.await("#rows a[href='trip/']");

        assertThat(site.resolve("trip/a.txt")).hasContent("a");
        assertThat(site.resolve("trip/empty")).isEmptyDirectory();
        browser.awaitText(".failed", "big.*limit of 1.0 KB");
    }

    @Test
    void aFolderIsMadeAndAFileDeletedOnceThatIsConfirmed() throws Exception {
        browser.click("#create");
        browser.type("dialog[open] #answer", "a: b" + Browser.ENTER);
        browser.await("#rows a[href='a%3A%20b/']");
        assertThat(site.resolve("a: b")).isEmptyDirectory();

        browser.type("a[href='f9.txt']", Browser.DELETE);
        browser.click("dialog[open] #cancel");
        browser.click("[aria-label='Delete f10.txt']");
        browser.click("dialog[open] #confirm");
        browser.await("#rows:not(:has(a[href='f10.txt']))");
        assertThat(site.resolve("f10.txt")).doesNotExist();
        assertThat(site.resolve("f9.txt")).exists();
    }

    @ParameterizedTest
    @CsvSource({"'..', dots", "a/b, slash", "'z #1', exists already"})
    void aFolderThatCannotBeMadeIsExplained(String name, String reason) throws Exception {
        browser.click("#create");
        browser.type("dialog[open] #answer", name + Browser.ENTER);

        browser.awaitText("#detail", reason);
    }

    @Test
    void aFolderOfOnlySystemFilesSaysSoAndCanBeDeleted() throws Exception {
        write(site, "mac/.DS_Store", "");
        browser.open(weft.base.resolve("mac/"));
        assertThat(browser.text("#summary")).isEqualTo("This folder holds only hidden files.");

        deleteFolderOfHiddenFiles("mac");
        browser.await("#rows:not(:has(a[href='mac/']))");
        assertThat(site.resolve("mac")).doesNotExist();
    }

    @Test
    void aFolderOfOtherHiddenFilesIsKeptAndThePageSaysWhy() throws Exception {
        write(site, "repo/.env", "secret");

        deleteFolderOfHiddenFiles("repo");
        browser.awaitText("#question", "was not deleted");
        assertThat(browser.text("#detail")).contains("hidden");
        assertThat(site.resolve("repo/.env")).hasContent("secret");
    }

    private void deleteFolderOfHiddenFiles(String name) throws Exception {
        browser.open(weft.base);
        browser.click("[aria-label='Delete " + name + "']");
        browser.click("dialog[open] #confirm");
        browser.awaitText("#question", "holds only hidden files");
        browser.click("dialog[open] #confirm");
    }

    @Test
    void aFolderWithFilesIsNotDeleted() throws Exception {
        browser.click("[aria-label='Delete z #1']");
        browser.click("dialog[open] #confirm");

        browser.awaitText("#detail", "not empty");
    }

    @Test
    void withoutScriptsEveryRowShowsAndAFormUploads() throws Exception {
        for (int i = 0; i < 400; i++) {
            write(site, "n" + i, "");
        }
        browser.disableScripts();
        browser.open(weft.base);
        assertThat(browser.isInView("#sent")).isFalse();
        browser.pick("#plain-upload input", write(here, "one.txt", "1"), write(here, "two & 100%.txt", "2"));
        browser.click("#plain-upload button");

        assertThat(browser.isInView("#sent:target")).isTrue();
        assertThat(site.resolve("one.txt")).hasContent("1");
        browser.click("a[href^='two']");
        assertThat(browser.text("pre")).isEqualTo("2");
    }

    @Test
    void aLongListingIsShownInBatchesAndFilteredWhole() throws Exception {
        for (int i = 0; i < 1000; i++) {
            Files.createFile(site.resolve("n" + i));
        }
        browser.open(weft.base);
        browser.evaluate("scrollTo(0, 1e6)");
        browser.await("a[href='n500']");
        browser.type("#filter", "n999");
        assertThat(names()).isEqualTo("n999");

        browser.type("a[href='n999']", Browser.DELETE);
        browser.click("dialog[open] #confirm");
        browser.await("#rows:empty");
        assertThat(browser.text("#summary")).isEqualTo("0 of 1003 match");
    }

    @Test
    void thePageFitsAPhone() throws Exception {
        Files.createFile(site.resolve("long".repeat(50)));
        browser.emulatePhone();
        browser.open(weft.base);
        browser.drop(write(here, "wide".repeat(50), "x".repeat(2000)));
        browser.await(".failed");

        assertThat(browser.evaluate("document.documentElement.scrollWidth")).isEqualTo("320");
        assertThat(browser.isInView(".failed .reason")).isTrue();
    }

    @Test
    void aPageFromAnotherOriginReadsButCannotChange() throws Exception {
        try (var other = Server.builder().port(0).start(_ -> Response.html("other"))) {
            browser.open(other.uri());
            String fetch = "fetch('" + weft.base
                    + "f9.txt', {method: '%s'}).then(response => response.status, () => 'blocked')";

            assertThat(browser.evaluate(fetch.replace("%s", "GET"))).isEqualTo("200");
            assertThat(browser.evaluate(fetch.replace("%s", "PUT"))).isEqualTo("blocked");
            assertThat(browser.evaluate(fetch.replace("%s", "DELETE"))).isEqualTo("blocked");
            assertThat(site.resolve("f9.txt")).hasContent("abc");
        }
    }
}
