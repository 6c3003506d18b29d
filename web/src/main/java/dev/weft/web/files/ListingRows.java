package dev.weft.web.files;

import dev.weft.web.html.Html;
import java.util.List;

/**
 * Writes a folder's entries as table rows.
 *
 * <p>Each row has exactly one link, which leads to its entry, so that a program that follows links makes an exact
 * mirror. The script adds the other links. It also reads this markup, so keep {@code entries.js} in step.
 */
final class ListingRows {
    private final StaticFilesOptions options;

    ListingRows(StaticFilesOptions options) {
        this.options = options;
    }

    Html of(List<FileEntry> entries) {
        return Html.each(entries, this::row);
    }

    /** Only the name needs escaping, since the link is percent-encoded. */
    private Html row(FileEntry entry) {
        return Html.of(
                Html.raw("<tr data-size=\"" + entry.size() + "\"><td><a href=\"" + Listing.link(entry) + "\" class=\""
                        + icon(entry) + "\">"),
                Html.escaped(entry.name()),
                Html.raw("</a></td><td>" + (entry.isFolder() ? "" : size(entry.size())) + "</td><td><time>"
                        + Listing.time(entry) + "</time></td></tr>\n"));
    }

    private String icon(FileEntry entry) {
        if (entry.isFolder()) {
            return "folder";
        }
        String type = options.typeOf(entry.name()).essence();
        return switch (type.substring(0, type.indexOf('/'))) {
            case "image" -> "image";
            case "audio" -> "audio";
            case "video" -> "video";
            case "text" -> "text";
            default -> type.endsWith("zip") || type.endsWith("tar") ? "archive" : "file";
        };
    }

    /** Returns a size such as "4.2 KB". The script's {@code formatSize} gives the same text. */
    static String size(long bytes) {
        if (bytes < 1024) {
            return bytes + " B";
        }
        int unit = (63 - Long.numberOfLeadingZeros(bytes)) / 10;
        long tenths = Math.round(10.0 * bytes / (1L << (10 * unit)));
        String number = tenths < 100 ? tenths / 10 + "." + tenths % 10 : Long.toString((tenths + 5) / 10);
        return number + " " + "KMGTPE".charAt(unit - 1) + "B";
    }
}
