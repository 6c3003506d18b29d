package dev.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.web.files.ConflictPolicy;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What the page does with names that are taken. */
class UploadConflictsTest extends UploadFixture {
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            replace;   3 uploaded;            trip/a trip/day/b trip/new
            keep-both; 3 uploaded;            trip/a trip/day/b trip/new old old
            skip;      1 uploaded, 2 skipped; trip/new old old
            """)
    void oneAnswerSettlesAllConflictsOfABatch(String choice, String status, String contents) throws Exception {
        write(site, "trip/a", "old");
        write(site, "trip/day/b", "old");
        files("trip/a", "trip/day/b", "trip/new");
        open();
        browser.drop(here.resolve("trip"));

        browser.awaitText("#question", "^2 files exist already$");
        browser.awaitText("#upload-status", "1 of 3");
        assertThat(puts).containsExactly("/trip/new");
        browser.click("dialog[open] #" + choice);
        awaitEnd(status);
        assertThat(storedContents()).containsExactlyInAnyOrder(contents.split(" "));
    }

    @Test
    void theFocusStartsOnSkipAndEscapeSkips() throws Exception {
        write(site, "a", "old");
        open();
        browser.pick("#picker", files("a"));
        browser.type("dialog[open] #skip:focus", Browser.ESCAPE);

        awaitEnd("Nothing uploaded, 1 skipped");
        assertThat(storedContents()).containsExactly("old");
    }

    @Test
    void namesThatAreTakenMeanwhileGetOneQuestionAtTheEnd() throws Exception {
        open();
        browser.pick("#picker", files("held", "a", "b"));
        browser.awaitText("#pending span", " of ");
        write(site, "a", "old");
        write(site, "b", "old");
        release.countDown();

        browser.awaitText("#question", "^2 files exist already$");
        browser.click("dialog[open] #keep-both");
        awaitEnd("3 uploaded");
        assertThat(storedContents()).containsExactlyInAnyOrder("held", "a", "b", "old", "old");
        assertThat(browser.text("#upload-notes")).startsWith("Stored under new names");
    }

    @Test
    void twoFilesOfOneNameAreBothKeptWithoutAQuestion() throws Exception {
        open();
        browser.drop(files("first", "x/a.txt", "y/a.txt"));

        awaitEnd("3 uploaded");
        assertThat(site.resolve("a.txt")).hasContent("x/a.txt");
        assertThat(storedContents()).containsExactlyInAnyOrder("first", "x/a.txt", "y/a.txt");
    }

    @Test
    void twoFilesOfOneNameNeverReplaceEachOther() throws Exception {
        write(site, "a.txt", "old");
        open();
        browser.drop(files("x/a.txt", "y/a.txt"));
        browser.click("dialog[open] #replace");

        awaitEnd("2 uploaded");
        assertThat(storedContents()).containsExactlyInAnyOrder("x/a.txt", "y/a.txt");
    }

    @Test
    void aFileWithAFoldersNameFailsWithTheServersReason() throws Exception {
        Files.createDirectory(site.resolve("a"));
        open();
        browser.pick("#picker", files("a"));

        awaitEnd("Nothing uploaded, 1 failed");
        assertThat(browser.text(".reason")).contains("folder");
    }

    @ParameterizedTest
    @EnumSource(names = {"RENAME", "REFUSE"})
    void replaceIsOfferedOnlyWhereThePolicyAllowsIt(ConflictPolicy policy) throws Exception {
        write(site, "a", "old");
        open(options -> options.onConflict(policy));
        browser.pick("#picker", files("a"));
        browser.await("dialog[open]");
        assertThat(browser.text("#choices button")).isEqualTo("Skip|Keep both");

        browser.click("#keep-both");
        awaitEnd("1 uploaded");
        assertThat(storedContents()).containsExactlyInAnyOrder("a", "old");
    }

    @ParameterizedTest
    @CsvSource({"RENAME, report.pdf old", "REFUSE, report.pdf old", "REPLACE, report.pdf"})
    void aDropBoxShowsTheSameWhetherOrNotANameIsTaken(ConflictPolicy policy, String contents) throws Exception {
        write(site, "report.pdf", "old");
        open(options -> options.download(false).onConflict(policy));
        browser.pick("#picker", files("report.pdf"));
        awaitEnd("1 uploaded");
        String whenTaken = browser.evaluate("document.body.innerText");
        assertThat(storedContents()).containsExactlyInAnyOrder(contents.split(" "));

        browser.click("#dismiss-all");
        browser.await("#uploads[hidden]");
        browser.pick("#picker", files("free.pdf"));
        awaitEnd("1 uploaded");
        assertThat(browser.evaluate("document.body.innerText")).isEqualTo(whenTaken);
    }

    @Test
    void aDropBoxEntersAFolderThatExistsAsIfItWereNew() throws Exception {
        write(site, "joe/secret", "");
        open(options -> options.download(false));
        browser.click("#create");
        browser.type("dialog[open] #answer", "joe" + Browser.ENTER);

        browser.await("nav a[href='../']");
        assertThat(browser.text("h1")).isEqualTo("joe");
        assertThat(names()).isEmpty();
    }
}
