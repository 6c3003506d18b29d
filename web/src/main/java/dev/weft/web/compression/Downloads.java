package dev.weft.web.compression;

import dev.weft.protocol.Headers;
import dev.weft.protocol.MediaType;
import dev.weft.server.Request;
import dev.weft.server.Response;
import java.util.Set;

/** Recognizes the responses that a browser saves as files, which are better left uncompressed. */
final class Downloads {
    /** The compressible types that a browser saves, rather than shows, when it follows a link to them. */
    private static final Set<String> SAVED_BY_BROWSERS = Set.of(
            "text/csv",
            "text/tab-separated-values",
            "application/x-ndjson",
            "application/jsonl",
            "application/x-tar",
            "application/rtf",
            "application/wasm");

    private Downloads() {}

    /**
     * Whether a browser will save a file that offers ranges. Compression would take away the length and the ranges, and
     * with them the browser's progress bar and its means to resume.
     */
    static boolean isResumable(Request request, Response response) {
        Headers headers = response.headers();
        if (!headers.hasElement("Accept-Ranges", "bytes")) {
            return false;
        }
        if (headers.get("Content-Disposition").orElse("").regionMatches(true, 0, "attachment", 0, 10)) {
            return true;
        }
        // Only a browser that follows a link asks for HTML first. A script that fetches the same file does not.
        return request.header("Accept").orElse("").startsWith("text/html")
                && headers.get("Content-Type")
                        .flatMap(MediaType::parse)
                        .filter(type -> SAVED_BY_BROWSERS.contains(type.essence()))
                        .isPresent();
    }
}
