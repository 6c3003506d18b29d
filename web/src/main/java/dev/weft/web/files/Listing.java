package dev.weft.web.files;

import dev.weft.protocol.PercentEncoding;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A plain page of links to a folder's entries. */
final class Listing {
    private Listing() {}

    static String of(Path folder, List<String> names) throws IOException {
        String title = escape("/" + String.join("/", names));
        var page = new StringBuilder("<!doctype html>\n<meta charset=\"utf-8\">\n");
        page.append("<title>" + title + "</title>\n<h1>" + title + "</h1>\n<ul>\n");
        if (!names.isEmpty()) {
            page.append("<li><a href=\"../\">../</a>\n");
        }
        try (var entries = Files.list(folder)) {
            for (Path entry : entries.sorted().toList()) {
                String name = String.valueOf(entry.getFileName());
                String slash = Files.isDirectory(entry) ? "/" : "";
                if (!StaticFiles.isHidden(name)) {
                    page.append("<li><a href=\"" + PercentEncoding.encode(name) + slash + "\">");
                    page.append(escape(name) + slash + "</a>\n");
                }
            }
        }
        return page.append("</ul>\n").toString();
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }
}
