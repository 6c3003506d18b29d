package dev.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;

/** Gives a test class one Chromium, and fails a test whose page threw an error or broke its security policy. */
@Tag("interop")
abstract class BrowserFixture {
    static Browser browser;

    /** The folder that is served. */
    @TempDir
    Path site;

    /** The user's own folder. */
    @TempDir
    Path here;

    @BeforeAll
    static void startBrowser() throws Exception {
        browser = new Browser();
    }

    @AfterAll
    static void stopBrowser() {
        browser.close();
    }

    @AfterEach
    void leaveThePage() throws Exception {
        browser.reset();
        assertThat(browser.errors()).doesNotContain("Uncaught", "Content Security Policy");
    }

    /** Returns the names in the listing's rows, with a bar between them. */
    static String names() throws Exception {
        return browser.text("#rows td:first-child");
    }

    static Path write(Path root, String name, String content) throws IOException {
        Files.createDirectories(root.resolve(name).getParent());
        return Files.writeString(root.resolve(name), content);
    }
}
