package dev.weft.web.files;

import dev.weft.protocol.Headers;
import dev.weft.protocol.HttpMethod;
import dev.weft.server.Handler;
import dev.weft.server.Request;
import dev.weft.web.testing.Reply;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;

/** Shorthand for the tests of this package. Headers are given as names and values in turn. */
final class Calls {
    private Calls() {}

    static Request request(HttpMethod method, String target, String... headers) {
        return Request.of(method, target).withHeaders(Headers.of(headers));
    }

    static Reply get(Handler handler, String target, String... headers) {
        return Reply.of(handler, request(HttpMethod.GET, target, headers));
    }

    static int status(Handler handler, HttpMethod method, String target, String... headers) {
        return Reply.of(handler, request(method, target, headers)).status().code();
    }

    static int put(Handler handler, String target, String body, String... headers) {
        return Reply.of(handler, request(HttpMethod.PUT, target, headers).withBody(body))
                .status()
                .code();
    }

    /** Returns the links of a listing's rows. */
    static List<String> links(Handler handler, String folder) {
        return Pattern.compile("<tr data-size=\"\\d+\"><td><a href=\"([^\"]*)\"")
                .matcher(get(handler, folder).text())
                .results()
                .map(link -> link.group(1))
                .toList();
    }

    static Path write(Path root, String name, String content) throws IOException {
        Files.createDirectories(root.resolve(name).getParent());
        return Files.writeString(root.resolve(name), content);
    }

    static byte[] gzip(String text) throws IOException {
        var bytes = new ByteArrayOutputStream();
        try (var out = new GZIPOutputStream(bytes)) {
            out.write(text.getBytes(StandardCharsets.UTF_8));
        }
        return bytes.toByteArray();
    }

    static List<String> tree(Path root) throws IOException {
        try (var paths = Files.walk(root)) {
            return paths.skip(1)
                    .map(path -> root.relativize(path).toString())
                    .sorted()
                    .toList();
        }
    }

    static Path zip(Path file, Map<String, String> entries) throws IOException {
        try (var zip = new ZipOutputStream(Files.newOutputStream(file))) {
            for (var entry : entries.entrySet()) {
                zip.putNextEntry(new ZipEntry(entry.getKey()));
                zip.write(entry.getValue().getBytes(StandardCharsets.UTF_8));
            }
        }
        return file;
    }

    static Map<String, String> unzip(Reply reply) throws IOException {
        var entries = new LinkedHashMap<String, String>();
        try (var zip = new ZipInputStream(new ByteArrayInputStream(reply.bytes().toArray()))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                entries.put(entry.getName(), new String(zip.readAllBytes(), StandardCharsets.UTF_8));
            }
        }
        return entries;
    }
}
