package dev.weft.web.files;

import dev.weft.web.headers.ContentSecurityPolicy;
import dev.weft.web.headers.CspSource;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;

/**
 * The markup, styles and scripts of the listing page, from the resource folder {@code listing}.
 *
 * <p>They all go into the page itself, because any URL below the mount may belong to a user's file.
 */
final class ListingAssets {
    /** Literal markup, with the name of a slot at each odd index. */
    static final List<String> TEMPLATE = List.of(read("page.html").split("\\{\\{|}}", -1));

    static final String UPLOAD_BUTTONS = read("upload-buttons.html");
    static final String UPLOAD_PANEL = read("upload-panel.html");
    static final String STYLE = read("page.css", "upload.css", "icons.css");

    static final String BROWSE_SCRIPT =
            read("common.js", "requests.js", "dialog.js", "entries.js", "rows.js", "keys.js", "edit.js");
    static final String UPLOAD_SCRIPT = read(
            "upload-sources.js",
            "upload-transfer.js",
            "upload-conflicts.js",
            "upload-queue.js",
            "upload-progress.js",
            "upload-panel.js",
            "upload-controls.js");
    static final String DEFER_ROWS_SCRIPT = read("defer-rows.js");

    /** Allows just this style and these scripts, and requests to the page's own origin. */
    static final ContentSecurityPolicy POLICY = ContentSecurityPolicy.builder()
            .defaultSrc(CspSource.NONE)
            .styleSrc(CspSource.hashOf(STYLE))
            .scriptSrc(
                    CspSource.hashOf(BROWSE_SCRIPT),
                    CspSource.hashOf(UPLOAD_SCRIPT),
                    CspSource.hashOf(DEFER_ROWS_SCRIPT))
            .imgSrc(CspSource.DATA)
            .connectSrc(CspSource.SELF)
            .formAction(CspSource.SELF)
            .frameAncestors(CspSource.SELF)
            .build();

    private ListingAssets() {}

    /** Joins the files. Carriage returns are dropped, because a browser drops them before it computes a hash. */
    private static String read(String... names) {
        var text = new StringBuilder();
        for (String name : names) {
            try (InputStream in =
                    Objects.requireNonNull(ListingAssets.class.getResourceAsStream("listing/" + name), name)) {
                text.append(new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r", ""));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return text.toString();
    }
}
