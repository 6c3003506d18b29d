package dev.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.server.Response;
import dev.weft.server.Server;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("interop")
class ListingPageTest {
    private static Browser browser;

    @TempDir
    Path site;

    @TempDir
    Path here;

    private Served weft;

    @BeforeAll
    static void startBrowser() throws Exception {
        browser = new Browser();
    }

    @AfterAll
    static void stopBrowser() {
        browser.close();
    }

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
    void stop() throws Exception {
        weft.close();
        assertThat(browser.errors()).doesNotContain("Uncaught", "Content Security Policy");
    }

    private static String names() throws Exception {
        return browser.evaluate(
                "[...document.querySelectorAll('#rows td:first-child')].map(cell => cell.textContent).join('|')");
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
    void foldersAreBrowsedByMouseAndByKeyboard() throws Exception {
        browser.click("#rows a");
        browser.click("a[href='inner/']");
        browser.click("nav a[href='../../']");
        browser.type("#by-name", "/");
        browser.type("#filter:focus", "#1" + Browser.DOWN);
        browser.type("#rows a:focus", Browser.ENTER);
        browser.await("a[href='inner/']");
        assertThat(browser.evaluate("document.querySelector('h1').textContent")).isEqualTo("z #1");
        browser.type("#by-name", Browser.BACKSPACE);
        browser.await("a[href='f9.txt']");
    }

    @Test
    void pickedFilesAreUploadedAndOneThatExistsIsReplacedOnlyOnRequest() throws Exception {
        browser.type(
                "#picker",
                Files.writeString(here.resolve("100% #new?.txt"), "new").toString());
        browser.await("#rows a[href^='100']");
        assertThat(site.resolve("100% #new?.txt")).hasContent("new");

        Path clash = Files.writeString(here.resolve("f9.txt"), "replaced");
        browser.type("#picker", clash.toString());
        browser.click("dialog[open] #cancel");
        browser.await("#uploads .failed");
        assertThat(site.resolve("f9.txt")).hasContent("abc");
        browser.type("#picker", clash.toString());
        browser.click("dialog[open] #confirm");
        browser.await("tr[data-size='8']");
        assertThat(site.resolve("f9.txt")).hasContent("replaced");
    }

    @Test
    void aDroppedFolderIsUploadedAndAnOversizedFileIsExplained() throws Exception {
        Files.createDirectories(here.resolve("trip/empty"));
        Files.writeString(here.resolve("trip/a.txt"), "a");
        browser.drop(here.resolve("trip"), Files.write(here.resolve("big"), new byte[1025]));
        browser.await("#rows a[href='trip/']");

        assertThat(site.resolve("trip/a.txt")).hasContent("a");
        assertThat(site.resolve("trip/empty")).isEmptyDirectory();
        assertThat(browser.evaluate("document.querySelector('.failed').textContent"))
                .contains("big", "limit");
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
        assertThat(browser.evaluate("document.getElementById('summary').textContent"))
                .isEqualTo("0 of 1003 match");
    }

    @Test
    void thePageFitsAPhone() throws Exception {
        Files.createFile(site.resolve("long".repeat(50)));
        browser.devTools(
                "Emulation.setDeviceMetricsOverride",
                "{\"width\":320,\"height\":640,\"deviceScaleFactor\":1,\"mobile\":true}");
        browser.open(weft.base);
        String width = browser.evaluate("document.documentElement.scrollWidth");
        browser.devTools("Emulation.clearDeviceMetricsOverride", "{}");

        assertThat(width).isEqualTo("320");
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
