package dev.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.nio.file.Files;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Chromium shows files in their own encodings. */
class BrowserCharsetTest extends BrowserFixture {
    private Served weft;

    @BeforeEach
    void serve() throws Exception {
        weft = new Served(site, Map.of(), ".", "--quiet");
    }

    @AfterEach
    void stop() {
        weft.close();
    }

    private void save(String name, String charset, String content) throws Exception {
        Files.writeString(site.resolve(name), content, Charset.forName(charset));
    }

    @ParameterizedTest
    @CsvSource({"windows-1252, café – 5 €", "Shift_JIS, 日本語のページ"})
    void aPageShowsInTheCharsetThatItDeclares(String charset, String text) throws Exception {
        save("page.html", charset, "<!doctype html><meta charset=" + charset + "><p>" + text);
        browser.open(weft.base.resolve("page.html"));

        assertThat(browser.text("p")).isEqualTo(text);
    }

    @Test
    void aStyleSheetIsReadInTheCharsetThatItDeclares() throws Exception {
        save("style.css", "windows-1252", "@charset \"windows-1252\";\np::after { content: \"café €\" }");
        save("page.html", "UTF-8", "<!doctype html><meta charset=utf-8><link rel=stylesheet href=style.css><p>");
        browser.open(weft.base.resolve("page.html"));

        assertThat(browser.evaluate("getComputedStyle(document.querySelector('p'), '::after').content"))
                .isEqualTo("\"café €\"");
    }

    @ParameterizedTest
    @CsvSource({"windows-1252", "UTF-8"})
    void aTextFileShowsInItsCharset(String charset) throws Exception {
        String text = "Le café de la gare est fermé à côté de l'hôtel, et la crème brûlée coûte 5 €.";
        save("note.txt", charset, text);
        browser.open(weft.base.resolve("note.txt"));

        assertThat(browser.text("pre")).isEqualTo(text);
    }
}
