package dev.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.protocol.Status;
import dev.weft.server.Response;
import dev.weft.server.Server;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** No failed upload looks done, and each says why it failed. */
class UploadFailuresTest extends UploadFixture {
    private static final String NO_ROOM = "The disk has no room for <b>this</b>.";

    private void refuse(String name) {
        putFilter = next -> request -> request.target().path().endsWith("/" + name)
                ? Response.text(NO_ROOM).withStatus(Status.INSUFFICIENT_STORAGE)
                : next.handle(request);
    }

    @Test
    void oneFailureAmong400IsSeenWithoutScrollingAndCanBeRetried() throws Exception {
        refuse("f250");
        open();
        browser.pick(
                "#picker", files(IntStream.range(0, 400).mapToObj(i -> "f" + i).toArray(String[]::new)));

        awaitEnd("399 uploaded, 1 failed");
        browser.await("#rows a[href='f299']");
        assertThat(browser.text(".failed strong, .failed .reason")).isEqualTo("“f250”|" + NO_ROOM);
        assertThat(browser.text("#announcement")).contains("1 failed", "f250", NO_ROOM);
        assertThat(browser.isInView(".failed .reason")).isTrue();
        browser.evaluate("scrollTo(0, 5000)");
        assertThat(browser.isInView(".failed .reason")).isTrue();

        putFilter = next -> next;
        browser.type(".failed .retry", Browser.ENTER);
        awaitEnd("400 uploaded");
        assertThat(storedContents()).hasSize(400);
    }

    @Test
    void aFailureOutlastsAnIndexPageAndLaterBatchesUntilItIsDismissed() throws Exception {
        refuse("bad");
        open();
        // A mirror holds saved listings, which must not be taken for the folder's own.
        Path index = write(here, "index.html", "<p id=\"summary\">Old</p><table><tbody id=\"rows\"></table>");
        browser.pick("#picker", index, write(here, "bad", ""));
        browser.await("#rows a[href='index.html']");
        browser.pick("#picker", files("later", "last"));
        browser.await("#rows a[href='later']");

        awaitEnd("2 uploaded, 1 failed");
        assertThat(browser.text("#summary")).contains("index page");
        browser.click(".failed .dismiss");
        browser.await("#failures:empty");
        browser.click("#dismiss-all");
        browser.await("#uploads[hidden]");
    }

    @Test
    void aFileOverTheLimitIsRefusedBeforeItIsSent() throws Exception {
        open(options -> options.maxUploadSize(4));
        browser.pick("#picker", files("four", "five!"));

        awaitEnd("1 uploaded, 1 failed");
        assertThat(browser.text(".failed")).contains("five!", "limit of 4 B");
        assertThat(puts).containsExactly("/four");
    }

    @Test
    void filesThatChangeOrVanishWhileTheyWaitFailAndARetryReadsThemAfresh() throws Exception {
        open();
        browser.drop(files("held", "changes", "vanishes"));
        browser.awaitText("#upload-status", "0 of 3");
        Files.setLastModifiedTime(write(here, "changes", "newer text"), FileTime.fromMillis(1_000_000));
        Files.delete(here.resolve("vanishes"));
        release.countDown();

        awaitEnd("1 uploaded, 2 failed");
        assertThat(browser.text(".failed")).contains("changes", "vanishes", "changed or removed");
        assertThat(storedContents()).containsExactly("held");
        browser.click(".failed .retry");
        awaitEnd("2 uploaded, 1 failed");
        assertThat(browser.text(".failed")).contains("vanishes", "cannot be read");
        assertThat(storedContents()).containsExactlyInAnyOrder("held", "newer text");
    }

    @Test
    void aFileThatChangesWhileItIsSentDoesNotCountAsDone() throws Exception {
        putFilter = next -> request -> {
            Response stored = next.handle(request);
            Files.setLastModifiedTime(write(here, "log", "more"), FileTime.fromMillis(1_000_000));
            return stored;
        };
        open();
        browser.pick("#picker", write(here, "log", "line\n".repeat(100_000)));

        awaitEnd("Nothing uploaded, 1 failed");
        assertThat(browser.text(".reason")).contains("changed while it was being sent");
    }

    @Test
    void whenTheServerGoesAwayAllFailOnOneLineAndARetryFinishesThem() throws Exception {
        open();
        int port = server.uri().getPort();
        server.stop(Duration.ZERO);
        browser.pick("#picker", files("a", "b", "c", "d", "e"));

        awaitEnd("Nothing uploaded, 5 failed");
        assertThat(browser.text(".reason")).isEqualTo("The server cannot be reached.");
        assertThat(browser.text(".failed details p")).isEqualTo("a\nb\nc\nd\ne");
        server = Server.builder().port(port).start(handler);
        browser.click(".failed .retry");
        awaitEnd("5 uploaded");
    }

    @Test
    void aServerThatStopsDuringAnUploadLeavesAFailure() throws Exception {
        var arrived = new CountDownLatch(1);
        putFilter = next -> request -> {
            arrived.countDown();
            release.await();
            return next.handle(request);
        };
        open(options -> options.maxUploadSize(Long.MAX_VALUE));
        browser.pick("#picker", largeFile(), write(here, "next", ""));
        arrived.await();
        server.stop(Duration.ZERO);

        awaitEnd("Nothing uploaded, 2 failed");
        assertThat(browser.text(".reason")).contains("The server cannot be reached.");
    }

    @Test
    void aRefusalBeforeTheBodyIsSentFailsJustThatFile() throws Exception {
        refuse("film");
        open(options -> options.maxUploadSize(Long.MAX_VALUE));
        browser.pick("#picker", largeFile(), write(here, "next", ""));

        awaitEnd("1 uploaded, 1 failed");
        // Whether the browser reads the answer before it meets the closed connection is a matter of timing.
        assertThat(browser.text(".reason")).containsAnyOf(NO_ROOM, "may have refused it");
    }

    @Test
    void a401StopsTheQueueAfterOneRequest() throws Exception {
        putFilter = _ -> _ -> Response.text(Status.UNAUTHORIZED).withHeader("WWW-Authenticate", "Bearer");
        open();
        browser.pick("#picker", files("a", "b", "c"));

        awaitEnd("Nothing uploaded, 3 failed");
        assertThat(browser.text(".reason")).contains("password");
        assertThat(puts).containsExactly("/a");
    }

    @Test
    void aProxysLoginPageDoesNotCountAsDone() throws Exception {
        putFilter = _ -> _ -> Response.html("<h1>Sign in</h1>");
        open();
        browser.pick("#picker", files("a"));

        awaitEnd("Nothing uploaded, 1 failed");
        assertThat(browser.text(".reason")).isEqualTo("The server gave an unexpected answer, with status 200.");
    }

    /** Returns a file that is larger than the sockets' buffers. */
    private Path largeFile() throws Exception {
        try (var file = new RandomAccessFile(here.resolve("film").toFile(), "rw")) {
            file.setLength(200 << 20);
        }
        return here.resolve("film");
    }
}
