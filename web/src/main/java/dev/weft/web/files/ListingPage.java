package dev.weft.web.files;

import static dev.weft.web.html.Tags.A;
import static dev.weft.web.html.Tags.BUTTON;
import static dev.weft.web.html.Tags.FORM;
import static dev.weft.web.html.Tags.H1;
import static dev.weft.web.html.Tags.NOSCRIPT;
import static dev.weft.web.html.Tags.TABLE;

import dev.weft.server.Request;
import dev.weft.server.Response;
import dev.weft.web.headers.ContentSecurityPolicy;
import dev.weft.web.headers.CspSource;
import dev.weft.web.html.Html;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;

/**
 * A folder as a page, which needs no other request and works without its script.
 *
 * <p>A browser would take many seconds to lay out 100,000 rows. So all but the first stand in a {@code <noscript>},
 * which is mere text where scripts run, and the script shows them as they are scrolled to. Crawlers find every link.
 */
final class ListingPage {
    private static final int FIRST_ROWS = 300;
    private static final String STYLE = resource("listing.css");
    private static final String SCRIPT = resource("listing.js");

    /** Literal markup, with the name of a slot at each odd index. */
    private static final List<String> TEMPLATE =
            List.of(resource("listing.html").split("\\{\\{|}}", -1));

    private static final ContentSecurityPolicy POLICY = ContentSecurityPolicy.builder()
            .defaultSrc(CspSource.NONE)
            .styleSrc(CspSource.hashOf(STYLE))
            .scriptSrc(CspSource.hashOf(SCRIPT))
            .imgSrc(CspSource.DATA)
            .connectSrc(CspSource.SELF)
            .formAction(CspSource.SELF)
            .frameAncestors(CspSource.SELF)
            .build();

    private final StaticFilesOptions options;
    private final String host;
    private final List<String> path;
    private final List<FileEntry> entries;

    private ListingPage(StaticFilesOptions options, String host, List<String> path, List<FileEntry> entries) {
        this.options = options;
        this.host = host;
        this.path = path;
        this.entries = entries;
    }

    static Response respond(StaticFilesOptions options, Request request, List<String> path, Listing listing) {
        List<FileEntry> entries = listing.entries();
        var page = new ListingPage(options, request.header("Host").orElse("Files"), path, entries);
        var pieces = new Html[TEMPLATE.size()];
        for (int i = 0; i < pieces.length; i++) {
            pieces[i] = i % 2 == 0 ? Html.raw(TEMPLATE.get(i)) : page.slot(TEMPLATE.get(i));
        }
        Html html = Html.of(pieces);
        return POLICY.applyTo(entries.size() > FIRST_ROWS ? html.toStreamedResponse() : html.toResponse());
    }

    private Html slot(String name) {
        int first = Math.min(entries.size(), FIRST_ROWS);
        return switch (name) {
            case "title" -> Html.escaped(path.isEmpty() ? host : String.join("/", path) + " · " + host);
            case "style" -> Html.raw(STYLE);
            case "script" -> Html.raw(SCRIPT);
            case "abilities" -> Html.raw(abilities());
            case "breadcrumbs" -> breadcrumbs();
            case "summary" -> Html.escaped(summary());
            case "zip" ->
                entries.isEmpty()
                        ? Html.of()
                        : FORM.add(BUTTON.attr("name", "download")
                                .attr("class", "zip")
                                .text("Download zip"));
            case "rows" -> Html.each(entries.subList(0, first), this::row);
            case "rest" ->
                first == entries.size()
                        ? Html.of()
                        : NOSCRIPT.attr("id", "rest")
                                .add(TABLE.add(Html.each(entries.subList(first, entries.size()), this::row)));
            default -> throw new IllegalStateException("listing.html has an unknown slot: " + name);
        };
    }

    /** Returns the attributes that tell the script what to offer. */
    private String abilities() {
        long limit = options.maxUploadSize();
        return (options.upload() ? " data-upload=\"" + limit + "\" data-limit=\"" + size(limit) + '"' : "")
                + (options.delete() ? " data-delete" : "")
                + (options.download() ? "" : " data-blind");
    }

    /** Links are relative, so that they also hold behind a proxy that adds a prefix. */
    private Html breadcrumbs() {
        var crumbs = new Html[path.size() + 1];
        for (int i = 0; i < crumbs.length; i++) {
            var crumb = i == path.size() ? H1 : A.attr("href", "../".repeat(path.size() - i));
            crumbs[i] = crumb.text(i == 0 ? host : path.get(i - 1));
        }
        return Html.of(crumbs);
    }

    private String summary() {
        if (entries.isEmpty()) {
            return options.download() ? "This folder is empty." : "This folder takes uploads, and does not show them.";
        }
        long folders = entries.stream().filter(FileEntry::isFolder).count();
        long files = entries.size() - folders;
        String ofFolders = folders + (folders == 1 ? " folder" : " folders");
        String ofFiles = files
                + (files == 1 ? " file, " : " files, ")
                + size(entries.stream().mapToLong(FileEntry::size).sum());
        return files == 0 ? ofFolders : folders == 0 ? ofFiles : ofFolders + ", " + ofFiles;
    }

    /** The script reads this markup: keep the two in step. Only the name is the user's text. */
    private Html row(FileEntry entry) {
        String time = Listing.time(entry);
        return Html.of(
                Html.raw("<tr data-size=\"" + entry.size() + "\"><td><a href=\"" + Listing.link(entry) + "\" class=\""
                        + icon(entry) + "\">"),
                Html.escaped(entry.name()),
                Html.raw("</a></td><td>" + (entry.isFolder() ? "" : size(entry.size())) + "</td><td><time>" + time
                        + "</time></td></tr>\n"));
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

    private static String size(long bytes) {
        if (bytes < 1024) {
            return bytes + " B";
        }
        int unit = (63 - Long.numberOfLeadingZeros(bytes)) / 10;
        long tenths = Math.round(10.0 * bytes / (1L << (10 * unit)));
        String number = tenths < 100 ? tenths / 10 + "." + tenths % 10 : Long.toString((tenths + 5) / 10);
        return number + " " + "KMGTPE".charAt(unit - 1) + "B";
    }

    private static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(ListingPage.class.getResourceAsStream(name), name)) {
            // A browser hashes what it has parsed, which has no carriage returns.
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r", "");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
