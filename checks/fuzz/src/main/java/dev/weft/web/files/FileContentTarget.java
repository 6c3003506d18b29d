package dev.weft.web.files;

import static dev.weft.checks.fuzz.Checks.require;
import static dev.weft.checks.fuzz.Checks.requireSame;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.bytes.Bytes;
import dev.weft.checks.fuzz.Checks;
import dev.weft.checks.fuzz.FuzzTarget;
import dev.weft.protocol.HttpMethod;
import dev.weft.server.Handler;
import dev.weft.server.Request;
import dev.weft.web.testing.Reply;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What is read from users' files. An input is a file's content, and also a zip entry's extra fields. */
public final class FileContentTarget implements FuzzTarget {
    private static final byte[] STORED_NAME = {};

    @Override
    public List<byte[]> seeds() {
        return Checks.seedsOf(
                "<!-- x --><meta http-equiv=content-type content=\"text/html; charset=latin1\">caf\u00e9",
                "@charset \"utf-8\"; \u00c3\u00a9",
                "\u00ff\u00fea\0",
                "(\u00b5/\u00fd$\3",
                "up\6\0\1\0\0\0\0a");
    }

    @Override
    public void check(byte[] input) {
        var files = Map.of(
                "unknown",
                Bytes.wrap(input),
                "a.html",
                Bytes.wrap(input),
                "a.html.gz",
                Bytes.wrap(input),
                "a.html.zst",
                Bytes.wrap(input),
                "a.css",
                Bytes.wrap(input));
        Handler site = StaticFiles.builder(FileSource.memory(files)).build();
        String sniffed = get(site, "/unknown").header("Content-Type").orElseThrow();
        require(
                sniffed.startsWith("text/plain") || sniffed.equals("application/octet-stream"),
                "content selects only plain text");
        for (String target : List.of("/a.html", "/a.css")) {
            requireSame(Bytes.wrap(input), get(site, target).bytes(), "a file is sent as it is");
        }
        byte[] asUtf8 = ("text " + new String(input, ISO_8859_1).replace('\u001b', ' ')).getBytes(UTF_8);
        requireSame(Optional.of("utf-8"), TextSniffer.charset(asUtf8, "text/plain"), "UTF-8 is recognized");
        ZipNames.unicodePath(input, STORED_NAME)
                .ifPresent(
                        name -> require(Bytes.wrap(input).contains(Bytes.utf8(name)), "a name comes from its field"));
    }

    private static Reply get(Handler site, String target) {
        return Reply.of(site, Request.of(HttpMethod.GET, target).withHeader("Accept-Encoding", "zstd, gzip"));
    }
}
