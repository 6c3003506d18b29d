package dev.weft.web.files;

import static dev.weft.web.html.Tags.A;
import static dev.weft.web.html.Tags.H1;
import static dev.weft.web.html.Tags.SCRIPT;
import static dev.weft.web.html.Tags.TABLE;

import dev.weft.server.Request;
import dev.weft.server.Response;
import dev.weft.web.html.Html;
import java.util.List;
import java.util.Locale;

/**
 * A folder as a page, which needs no other request and works without its scripts.
 *
 * <p>Every entry is an ordinary table row, so any client that reads links finds them all. But a browser would need many
 * seconds to lay out 100,000 rows. So after the first few hundred, a script has the browser take the rest of the page
 * as text, and rows are made from that as they are scrolled to. The price is that no other markup can follow the rows.
 */
final class ListingPage {
    private static final int FIRST_ROWS = 300;

    private final StaticFilesOptions options;
    private final String host;
    private final List<String> path;
    private final List<FileEntry> entries;
    private final boolean hasHiddenEntries;
    private final ListingRows rows;

    private ListingPage(StaticFilesOptions options, String host, List<String> path, Listing listing) {
        this.options = options;
        this.host = host;
        this.path = path;
        this.entries = listing.entries();
        this.hasHiddenEntries = listing.hasHiddenEntries();
        this.rows = new ListingRows(options);
    }

    static Response respond(StaticFilesOptions options, Request request, List<String> path, Listing listing) {
        var page = new ListingPage(options, request.header("Host").orElse("Files"), path, listing);
        Html html = page.fillTemplate();
        return ListingAssets.POLICY.applyTo(page.isLong() ? html.toStreamedResponse() : html.toResponse());
    }

    private boolean isLong() {
        return entries.size() > FIRST_ROWS;
    }

    private Html fillTemplate() {
        var pieces = new Html[ListingAssets.TEMPLATE.size()];
        for (int i = 0; i < pieces.length; i++) {
            String part = ListingAssets.TEMPLATE.get(i);
            pieces[i] = i % 2 == 0 ? Html.raw(part) : slot(part);
        }
        return Html.of(pieces);
    }

    private Html slot(String name) {
        return switch (name) {
            case "title" -> Html.escaped(path.isEmpty() ? host : String.join("/", path) + " · " + host);
            case "style" -> Html.raw(ListingAssets.STYLE);
            case "abilities" -> Html.raw(abilities());
            case "breadcrumbs" -> breadcrumbs();
            case "summary" -> Html.escaped(summary());
            case "zip-hidden" -> Html.raw(entries.isEmpty() ? " hidden" : "");
            case "upload-buttons" -> Html.raw(options.upload() ? ListingAssets.UPLOAD_BUTTONS : "");
            case "upload-panel" -> Html.raw(options.upload() ? ListingAssets.UPLOAD_PANEL : "");
            case "first-rows" -> rows.of(isLong() ? entries.subList(0, FIRST_ROWS) : entries);
            case "scripts" -> scripts();
            case "later-rows" -> isLong() ? laterRows() : Html.of();
            default -> throw new IllegalStateException("page.html has an unknown slot: " + name);
        };
    }

    private Html scripts() {
        Html browse = script(ListingAssets.BROWSE_SCRIPT);
        return options.upload() ? Html.of(browse, script(ListingAssets.UPLOAD_SCRIPT)) : browse;
    }

    private Html laterRows() {
        return Html.of(
                script(ListingAssets.DEFER_ROWS_SCRIPT),
                TABLE.add(rows.of(entries.subList(FIRST_ROWS, entries.size()))));
    }

    private static Html script(String code) {
        return SCRIPT.add(Html.raw(code));
    }

    /**
     * Returns the attributes that tell the scripts what the server allows. Uploads are on if there is a {@code
     * data-upload}, whose value is the largest size in bytes. A drop box is a folder whose downloads are off.
     */
    private String abilities() {
        String upload = " data-upload=\"" + options.maxUploadSize() + "\" data-on-conflict=\""
                + options.onConflict().name().toLowerCase(Locale.ROOT) + '"';
        return (options.upload() ? upload : "")
                + (options.delete() ? " data-delete" : "")
                + (options.dotFiles() ? " data-dot-files" : "")
                + (options.download() ? "" : " data-drop-box");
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
        if (!options.download()) {
            return "This folder takes uploads, and does not show them.";
        }
        if (entries.isEmpty()) {
            return hasHiddenEntries ? "This folder holds only hidden files." : "This folder is empty.";
        }
        long folders = entries.stream().filter(FileEntry::isFolder).count();
        long files = entries.size() - folders;
        String ofFolders = folders + (folders == 1 ? " folder" : " folders");
        if (files == 0) {
            return ofFolders;
        }
        String ofFiles = files
                + (files == 1 ? " file, " : " files, ")
                + ListingRows.size(entries.stream().mapToLong(FileEntry::size).sum());
        return folders == 0 ? ofFiles : ofFolders + ", " + ofFiles;
    }
}
