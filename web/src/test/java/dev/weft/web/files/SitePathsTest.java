package dev.weft.web.files;

import static dev.weft.protocol.HttpMethod.GET;
import static dev.weft.web.files.Calls.get;
import static dev.weft.web.files.Calls.status;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.bytes.Bytes;
import dev.weft.server.Handler;
import dev.weft.web.testing.Reply;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SitePathsTest {
    private final FileSource source = FileSource.memory(Stream.of(
                    "Packages",
                    "a:b.txt",
                    "about.html",
                    "blog.html",
                    "blog/post.html",
                    "docs.html",
                    "docs/index.html",
                    "old/index.htm",
                    "404.html",
                    "app.html",
                    ".env")
            .collect(Collectors.toMap(name -> name, Bytes::utf8)));
    private final Handler plain = StaticFiles.builder(source).build();
    private final Handler hosted = StaticFiles.builder(source)
            .cleanUrls(true)
            .indexNames("index.html", "index.htm")
            .notFoundPage("404.html")
            .build();

    @ParameterizedTest
    @CsvSource({
        "/./Packages, Packages",
        "/./a:b.txt, a:b.txt",
        "/docs/./././index.html, docs/index.html",
        "/./docs/, docs/index.html"
    })
    void aDotSegmentIsSkipped(String target, String file) {
        assertThat(get(plain, target).text()).isEqualTo(file);
    }

    @Test
    void theLinksOfAFolderThatWasAskedForWithADotKeepThatDot() {
        Handler site = StaticFiles.builder(FileSource.memory(Map.of("10:00/<a>", Bytes.utf8("text"))))
                .listing(true)
                .build();

        assertThat(get(site, "/./10:00/").text()).contains("href=\"../%2E/10%3A00/%3Ca%3E\">&lt;a");
        assertThat(get(site, "/%2E/10%3A00/%3Ca%3E").text()).isEqualTo("text");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/Packages/.", "/./.env", "/docs/./../Packages"})
    void aDotSegmentOpensNothingElse(String target) {
        assertThat(status(plain, GET, target)).isEqualTo(404);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/item/a%2Fb", "/repo/.github", "/.env", "/a%00", "/Packages/", "/Packages/1"})
    void aBrowserGetsTheAppForAPathThatNoFileCanHave(String target) {
        Handler app = StaticFiles.builder(source)
                .fallback("app.html")
                .notFoundPage("404.html")
                .build();

        assertThat(get(app, target, "Accept", "text/html").text()).isEqualTo("app.html");
        assertThat(status(app, GET, "/.git/config")).isEqualTo(404);
    }

    @ParameterizedTest
    @CsvSource({
        "/about, about.html, 404",
        "/blog, blog.html, 301",
        "/blog/post, blog/post.html, 404",
        "/old/, old/index.htm, 403"
    })
    void theConventionsOfStaticHostsApplyOnlyWhenAskedFor(String target, String file, int byDefault) {
        assertThat(get(hosted, target).text()).isEqualTo(file);
        assertThat(status(plain, GET, target)).isEqualTo(byDefault);
    }

    @Test
    void aFolderWithAnIndexWinsOverAPageAndAPageLosesItsSlash() {
        assertThat(get(hosted, "/docs").header("Location")).hasValue("/docs/");
        assertThat(get(hosted, "/about/?a=1").header("Location")).hasValue("/about?a=1");
    }

    @Test
    void withIndexesOffAPageDoesNotHideTheFolderOfItsName() {
        var blog = FileSource.memory(Map.of("blog.html", Bytes.utf8("page"), "blog/post.txt", Bytes.utf8("post")));
        Handler mirrored = StaticFiles.builder(blog)
                .cleanUrls(true)
                .index(false)
                .listing(true)
                .build();

        assertThat(get(mirrored, "/blog").header("Location")).hasValue("/blog/");
    }

    @Test
    void aCleanUrlIsNoWayAroundAttachments() {
        Handler saving =
                StaticFiles.builder(source).cleanUrls(true).attachments(true).build();

        assertThat(get(saving, "/about").header("Content-Disposition")).hasValue("attachment; filename=\"about.html\"");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/none", "/none.js", "/.env", "/Packages/"})
    void theNotFoundPageIsAWhole404WhateverTheConditions(String target) {
        Reply reply = get(hosted, target, "Range", "bytes=0-1", "If-None-Match", "*");

        assertThat(reply.status().code()).isEqualTo(404);
        assertThat(reply.text()).isEqualTo("404.html");
        assertThat(reply.header("Content-Type")).hasValue("text/html; charset=utf-8");
        assertThat(get(StaticFiles.builder(source).notFoundPage("gone.html").build(), target)
                        .text())
                .isEqualTo("Not Found\n");
    }
}
