package dev.weft.web.files;

import dev.weft.protocol.MediaType;
import dev.weft.protocol.Status;
import dev.weft.server.Request;
import dev.weft.server.Response;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Decides what a GET or a HEAD gets: a file, a redirect, an index, a listing, a zip or the fallback. */
final class ReadHandler {
    private static final Pattern WEIGHT = Pattern.compile("[01](\\.\\d{0,3})?");

    private final StaticFilesOptions options;
    private final FileResponder downloads;

    ReadHandler(StaticFilesOptions options) {
        this.options = options;
        this.downloads = new FileResponder(options);
    }

    Response respond(Request request, List<String> path, boolean slash) throws IOException {
        for (String name : path) {
            if (!options.shows(name)) {
                return Response.text(Status.NOT_FOUND);
            }
        }
        Optional<FileEntry> entry = options.source().find(path);
        if (entry.isPresent()) {
            return found(request, path, entry.get(), slash);
        }
        List<String> stored = Names.asStored(options.source(), path);
        entry = stored.equals(path) ? Optional.empty() : options.source().find(stored);
        return entry.isPresent()
                ? found(request, stored, entry.get(), slash)
                : fallback(request, path, Status.NOT_FOUND);
    }

    private Response found(Request request, List<String> path, FileEntry entry, boolean slash) throws IOException {
        boolean saves = request.target().query().isPresent()
                && request.query().get("download").isPresent();
        if (!entry.isFolder()) {
            if (slash) {
                return Response.text(Status.NOT_FOUND);
            }
            Response response = downloads.respond(request, path, entry);
            return saves || options.attachments() ? response.withAttachment(entry.name()) : response;
        }
        if (options.indexNames().isEmpty() && !options.listing()) {
            return fallback(request, path, Status.FORBIDDEN);
        }
        // Relative links need the slash at the end, and no doubled one before it.
        if (!slash || request.segments().size() > path.size() + 1) {
            String query = request.target().query().map(text -> "?" + text).orElse("");
            return Response.redirect(Status.MOVED_PERMANENTLY, request.mountPath() + Names.encode(path) + "/" + query);
        }
        if (!options.listing()) {
            Optional<Response> index = index(request, path);
            return index.isPresent() ? index.get() : fallback(request, path, Status.FORBIDDEN);
        }
        return listable(request, path, entry, saves).plusVary("Accept");
    }

    private Response listable(Request request, List<String> path, FileEntry folder, boolean zip) throws IOException {
        boolean json = weight(request, "application/json") > weight(request, "text/html");
        Optional<Response> index = zip || json ? Optional.empty() : index(request, path);
        if (index.isPresent()) {
            return index.get();
        }
        Response response = Preconditions.check(request, folder)
                ? Response.of(Status.NOT_MODIFIED)
                : zip
                        ? FolderZipWriter.respond(options, path, folder)
                        : json
                                ? Listing.of(options, path).toJson()
                                : ListingPage.respond(options, request, path, Listing.of(options, path));
        return response.withHeader("Cache-Control", "no-cache");
    }

    private Optional<Response> index(Request request, List<String> folder) throws IOException {
        for (String name : options.indexNames()) {
            Optional<Response> index = file(request, Names.child(folder, name));
            if (index.isPresent()) {
                return index;
            }
        }
        return Optional.empty();
    }

    /** A missing script or picture must stay a 404, so a name with an ending falls back only for a browser's page. */
    private Response fallback(Request request, List<String> path, Status otherwise) throws IOException {
        if (options.fallback().isEmpty()) {
            return Response.text(otherwise);
        }
        boolean hasEnding = !path.isEmpty() && path.getLast().contains(".");
        Optional<Response> page =
                !hasEnding || weight(request, "text/html") > 0 ? file(request, options.fallback()) : Optional.empty();
        Response response =
                page.map(app -> app.withHeader("Cache-Control", "no-cache")).orElse(Response.text(otherwise));
        return hasEnding ? response.plusVary("Accept") : response;
    }

    private Optional<Response> file(Request request, List<String> path) throws IOException {
        Optional<FileEntry> file = options.source().find(path).filter(entry -> !entry.isFolder());
        return file.isEmpty() ? Optional.empty() : Optional.of(downloads.respond(request, path, file.get()));
    }

    /** Returns the weight that Accept gives to just that type. Wildcards do not count. */
    static double weight(Request request, String type) {
        for (String element : request.headers().elements("Accept")) {
            MediaType range = MediaType.parse(element).orElse(null);
            if (range != null && range.essence().equals(type)) {
                return range.parameter("q")
                        .filter(WEIGHT.asMatchPredicate())
                        .map(Double::valueOf)
                        .orElse(1.0);
            }
        }
        return 0;
    }
}
