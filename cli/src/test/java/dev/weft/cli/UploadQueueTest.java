package dev.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.protocol.Status;
import dev.weft.server.Response;
import java.nio.file.Files;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What the page takes for upload, what it shows meanwhile, and how it is stopped. */
class UploadQueueTest extends UploadFixture {
    private static final String LEAVE = "dispatchEvent(new Event('beforeunload', {cancelable: true}))";

    @Test
    void pickedFilesKeepTheirOddNamesAndAppearInTheListing() throws Exception {
        String[] names = {"100% #new?.txt", "a:b.txt", "<b>'\"&amp;", "c++ ;=.txt", " lead", "back\\slash"};
        open();
        browser.pick("#picker", files(names));

        awaitEnd("6 uploaded");
        assertThat(names).allSatisfy(name -> assertThat(site.resolve(name)).hasContent(name));
        browser.await("#rows tr:nth-child(6)");
        assertThat(names().split("\\|")).containsExactlyInAnyOrder(names);
        assertThat(browser.text("#announcement")).isEqualTo("6 uploaded.");
    }

    @Test
    void aDroppedFolderArrivesWholeWithItsEmptyFilesAndFolders() throws Exception {
        files(IntStream.range(0, 250).mapToObj(i -> "trip/day/" + i).toArray(String[]::new));
        write(here, "trip/blank", "");
        Files.createDirectories(here.resolve("trip/a/empty"));
        open();
        browser.drop(here.resolve("trip"));

        awaitEnd("252 uploaded");
        assertThat(site.resolve("trip/day").toFile().list()).hasSize(250);
        assertThat(site.resolve("trip/blank")).isEmptyFile();
        assertThat(site.resolve("trip/a/empty")).isEmptyDirectory();
    }

    @Test
    void aPickedFolderKeepsItsTreeAndItsDotFilesAreSkippedWithOneNote() throws Exception {
        files("app/a", "app/sub/b", "app/.git/HEAD", "app/.git/config", "app/mac/.DS_Store", "app/.well-known/c");
        open();
        browser.pick("#folder-picker", here.resolve("app"));

        awaitEnd("4 uploaded");
        assertThat(puts).containsExactlyInAnyOrder("/app/a", "/app/sub/b", "/app/mac/", "/app/.well-known/c");
        assertThat(browser.text("#upload-notes")).contains("2 hidden items", "app/.git", "app/mac/.DS_Store");
    }

    @Test
    void aDropOfOnlyDotFilesSaysThatNothingWasUploaded() throws Exception {
        files(".git/HEAD", ".env");
        open();
        browser.drop(here.resolve(".git"), here.resolve(".env"));

        awaitEnd("Nothing uploaded");
        assertThat(browser.text("#upload-notes")).contains("2 hidden items");
        assertThat(puts).isEmpty();
    }

    @Test
    void dotFilesAreUploadedWhereTheServerServesThem() throws Exception {
        files(".git/HEAD");
        open(options -> options.dotFiles(true));
        browser.drop(here.resolve(".git"));

        awaitEnd("1 uploaded");
        assertThat(site.resolve(".git/HEAD")).exists();
    }

    @Test
    void aRunningQueueShowsItsTotalAndSpeedAndWarnsOnLeaving() throws Exception {
        open();
        browser.devTools("Network.enable", "{}");
        browser.devTools("Network.emulateNetworkConditions", """
                {"offline": false, "latency": 0, "downloadThroughput": -1, "uploadThroughput": 50000}""");
        try {
            browser.pick("#picker", Files.write(here.resolve("film"), new byte[8 << 20]));

            browser.awaitText("#upload-totals", "^\\d+ KB of 8.0 MB · [\\d.]+ KB/s · \\d+ min left$");
            assertThat(browser.evaluate("document.title")).containsPattern("^\\d+% · ");
            assertThat(browser.evaluate(LEAVE)).isEqualTo("false");

            browser.click("#cancel-all");
            awaitEnd("Nothing uploaded, 1 cancelled");
            assertThat(browser.evaluate(LEAVE)).isEqualTo("true");
            assertThat(site.resolve("film")).doesNotExist();
        } finally {
            browser.devTools("Network.disable", "{}");
        }
    }

    @Test
    void oneUploadIsCancelledByKeyboardAndTheOthersGoOn() throws Exception {
        putFilter = next ->
                request -> request.target().path().contains("held") ? Response.text(Status.GONE) : next.handle(request);
        open();
        browser.pick("#picker", files("held", "b", "c"));
        browser.type("[aria-label='Cancel b']", Browser.ENTER);
        browser.await("#uploads:focus");
        browser.type("[aria-label='Cancel held']", Browser.ENTER);

        awaitEnd("1 uploaded, 2 cancelled");
        assertThat(storedContents()).containsExactly("c");
    }

    @Test
    void aLongQueueDrawsFewLinesAndIsCancelledAtOnce() throws Exception {
        files(IntStream.range(0, 2000).mapToObj(i -> "held/" + i).toArray(String[]::new));
        open();
        browser.drop(here.resolve("held"));
        browser.awaitText("#upload-status", "0 of 2,000 uploaded");
        assertThat(browser.text("#pending li").split("\\|")).hasSize(20);

        browser.click("#cancel-all");
        awaitEnd("Nothing uploaded, 2,000 cancelled");
        assertThat(puts).hasSizeLessThan(2);
    }
}
