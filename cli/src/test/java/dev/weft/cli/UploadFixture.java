package dev.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.protocol.HttpMethod;
import dev.weft.server.Filter;
import dev.weft.server.Handler;
import dev.weft.server.Server;
import dev.weft.web.files.FileSource;
import dev.weft.web.files.StaticFiles;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;

/** Serves uploads from this process, so that a test can watch, hold and refuse them. */
abstract class UploadFixture extends BrowserFixture {
    /** The path of each PUT that reached the server. */
    final List<String> puts = new CopyOnWriteArrayList<>();

    /** A PUT whose path holds "held" waits for this. */
    final CountDownLatch release = new CountDownLatch(1);

    /** Stands in front of every PUT. */
    volatile Filter putFilter = next -> next;

    Server server;
    Handler handler;

    void open() throws Exception {
        open(options -> options);
    }

    void open(UnaryOperator<StaticFiles.Builder> options) throws Exception {
        StaticFiles files = options.apply(StaticFiles.builder(FileSource.folder(site))
                        .listing(true)
                        .upload(true))
                .build();
        handler = request -> {
            if (!request.method().equals(HttpMethod.PUT)) {
                return files.handle(request);
            }
            puts.add(request.target().path());
            if (request.target().path().contains("held")) {
                release.await();
            }
            return putFilter.apply(files).handle(request);
        };
        server = Server.builder().port(0).start(handler);
        browser.open(
                URI.create("http://" + Browser.PLAIN_HOST + ":" + server.uri().getPort() + "/"));
        assertThat(browser.evaluate("isSecureContext")).isEqualTo("false");
    }

    @AfterEach
    void stop() {
        release.countDown();
        server.stop(Duration.ZERO);
    }

    /** Writes files of the user's, each with its own name as its content. */
    Path[] files(String... names) throws IOException {
        var files = new Path[names.length];
        for (int i = 0; i < names.length; i++) {
            files[i] = write(here, names[i], names[i]);
        }
        return files;
    }

    /** Waits until the queue is at rest, with this status. */
    static void awaitEnd(String status) throws Exception {
        browser.awaitText("#uploads[data-state=finished] #upload-status", "^" + status + "$");
    }

    /** Returns the content of every file that the server holds. */
    List<String> storedContents() throws IOException {
        try (Stream<Path> paths = Files.walk(site)) {
            var contents = new ArrayList<String>();
            for (Path file : paths.filter(Files::isRegularFile).toList()) {
                contents.add(Files.readString(file));
            }
            return contents;
        }
    }
}
