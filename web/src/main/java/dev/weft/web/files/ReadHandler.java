package dev.weft.web.files;

import dev.weft.protocol.Headers;
import dev.weft.protocol.Status;
import dev.weft.server.HttpException;
import dev.weft.server.Request;
import dev.weft.server.Response;
import dev.weft.server.internal.files.Validators;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Optional;

/** Decides what a GET or a HEAD gets: a file, a redirect, an index, a listing, a zip, the fallback or a 404. */
final class ReadHandler {
    private final StaticFilesOptions options;
    private final AccessRules rules;
    private final FileSource source;
    private final FileResponder files;

    ReadHandler(StaticFilesOptions options, AccessRules rules) {
        this.options = options;
        this.rules = rules;
        this.source = options.source();
        this.files = new FileResponder(options);
    }

    /** Answers the request, and starts over if a file is replaced between being found and being opened. */
    Response respond(Request request, RequestPath path) throws IOException {
        for (int attempt = 0; attempt < FileChangedException.MAX_ATTEMPTS; attempt++) {
            try {
                return respondOnce(request, path);
            } catch (NoSuchFileException e) {
                return Response.text(Status.NOT_FOUND);
            } catch (AccessDeniedException e) {
                return forbidden("The server has no permission to read this.");
            } catch (FileChangedException _) {
                // The next attempt finds the new file.
            }
        }
        throw new HttpException(
                Status.SERVICE_UNAVAILABLE, "The file keeps being replaced.", Headers.of("Retry-After", "1"));
    }

    private Response respondOnce(Request request, RequestPath requested) throws IOException {
        if (!rules.isVisible(requested.names())) {
            // No file is served under such a path, but it may be a route of a single-page app.
            return fallbackForBrowsers(request, Status.NOT_FOUND);
        }
        List<String> path = requested.names();
        Optional<FileEntry> entry = source.find(path);
        if (entry.isEmpty()) {
            path = UnicodeNames.asStored(source, path);
            if (!path.equals(requested.names())) {
                entry = source.find(path);
            }
        }
        if (entry.isPresent() && entry.get().isFolder()) {
            return folder(request, new RequestPath(path, requested.meansFolder()), entry.get());
        }
        if (entry.isPresent() && !requested.meansFolder()) {
            return namedFile(request, path, entry.get());
        }
        return missing(request, new RequestPath(path, requested.meansFolder()));
    }

    private Response namedFile(Request request, List<String> path, FileEntry file) throws IOException {
        return isSaved(request) ? files.attachment(request, path, file) : files.inline(request, path, file);
    }

    private boolean isSaved(Request request) {
        return options.attachments() || Preferences.hasFlag(request, "download");
    }

    private Response missing(Request request, RequestPath path) throws IOException {
        Optional<Response> response = cleanUrl(request, path);
        if (response.isEmpty() && !path.meansFolder() && !path.names().isEmpty()) {
            response = files.fromCompressedOnly(request, path.names())
                    .map(found ->
                            isSaved(request) ? found.withAttachment(path.names().getLast()) : found);
        }
        return response.isPresent() ? response.get() : fallback(request, path.names(), Status.NOT_FOUND);
    }

    /** Serves {@code about.html} for {@code /about}. {@code /about/} is redirected, or the page's links would break. */
    private Optional<Response> cleanUrl(Request request, RequestPath path) throws IOException {
        if (!options.cleanUrls() || path.names().isEmpty()) {
            return Optional.empty();
        }
        List<String> page = UnicodeNames.asStored(
                source, Names.sibling(path.names(), path.names().getLast() + ".html"));
        Optional<FileEntry> file = findFile(page);
        if (file.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(
                path.meansFolder()
                        ? redirect(request, Status.FOUND, new RequestPath(path.names(), false))
                        : namedFile(request, page, file.get()));
    }

    private Response folder(Request request, RequestPath requested, FileEntry folder) throws IOException {
        List<String> path = requested.names();
        // Site generators write blog.html beside a folder named blog that has no index. With indexes off, as for a
        // mirror, no page takes a folder's place.
        if (options.cleanUrls()
                && !options.indexNames().isEmpty()
                && !requested.meansFolder()
                && !Preferences.hasFlag(request, "download")
                && !hasIndex(path)) {
            Optional<Response> page = cleanUrl(request, requested);
            if (page.isPresent()) {
                return page.get();
            }
        }
        if (options.indexNames().isEmpty() && !options.listing()) {
            return fallback(request, path, Status.FORBIDDEN);
        }
        // Relative links only work if the URL ends in a slash, and has no doubled slash before that.
        if (!request.target().path().endsWith("/")
                || request.segments().indexOf("") != request.segments().lastIndexOf("")) {
            return redirect(request, Status.MOVED_PERMANENTLY, new RequestPath(path, true));
        }
        if (options.listing()) {
            return indexOrListing(request, path, folder).plusVary("Accept");
        }
        Optional<Response> index = index(request, path);
        return index.isPresent() ? index.get() : fallback(request, path, Status.FORBIDDEN);
    }

    private Response indexOrListing(Request request, List<String> path, FileEntry folder) throws IOException {
        boolean zip = Preferences.hasFlag(request, "download");
        boolean json = Preferences.prefersJson(request);
        Optional<Response> index = zip || json ? Optional.empty() : index(request, path);
        if (index.isPresent()) {
            return index.get();
        }
        Response response;
        if (Preconditions.isNotModified(request, Validators.NONE)) {
            response = Response.of(Status.NOT_MODIFIED);
        } else if (zip) {
            response = FolderZipWriter.respond(options, path, folder);
        } else if (json) {
            response = Listing.of(options, path).toJson();
        } else if (request.segments().contains(".")) {
            response = DottedPathListing.respond(request, path, Listing.of(options, path));
        } else {
            response = ListingPage.respond(options, request, path, Listing.of(options, path));
        }
        return response.withHeader("Cache-Control", "no-cache");
    }

    private boolean hasIndex(List<String> folder) throws IOException {
        for (String name : options.indexNames()) {
            if (findFile(Names.child(folder, name)).isPresent()) {
                return true;
            }
        }
        return false;
    }

    private Optional<Response> index(Request request, List<String> folder) throws IOException {
        for (String name : options.indexNames()) {
            Optional<Response> index = page(request, Names.child(folder, name));
            if (index.isPresent()) {
                return index;
            }
        }
        return Optional.empty();
    }

    /** A missing script or picture must stay a 404, so a name with an extension falls back only for browsers' pages. */
    private Response fallback(Request request, List<String> path, Status otherwise) throws IOException {
        boolean hasExtension = !path.isEmpty() && path.getLast().contains(".");
        return hasExtension ? fallbackForBrowsers(request, otherwise) : fallbackForAll(request, otherwise);
    }

    private Response fallbackForBrowsers(Request request, Status otherwise) throws IOException {
        if (options.fallback().isEmpty()) {
            return refusal(otherwise);
        }
        return (Preferences.asksForHtml(request) ? fallbackForAll(request, otherwise) : refusal(otherwise))
                .plusVary("Accept");
    }

    private Response fallbackForAll(Request request, Status otherwise) throws IOException {
        Optional<Response> app = options.fallback().isEmpty() ? Optional.empty() : page(request, options.fallback());
        return app.isPresent() ? app.get().withHeader("Cache-Control", "no-cache") : refusal(otherwise);
    }

    private Response refusal(Status status) throws IOException {
        if (status.equals(Status.FORBIDDEN)) {
            return forbidden("This folder has no index page, and listings are off.");
        }
        List<String> path = options.notFoundPage();
        try {
            Optional<FileEntry> page = path.isEmpty() ? Optional.empty() : findFile(path);
            return page.isPresent() ? files.errorPage(status, path, page.get()) : Response.text(status);
        } catch (AccessDeniedException e) {
            // An error page that cannot be read must not turn every 404 into a 403.
            return Response.text(status);
        }
    }

    /** Serves a file that the options name, if it exists. */
    private Optional<Response> page(Request request, List<String> path) throws IOException {
        Optional<FileEntry> file = findFile(path);
        return file.isPresent()
                ? Optional.of(files.inline(request, path, file.get()))
                : files.fromCompressedOnly(request, path);
    }

    private Optional<FileEntry> findFile(List<String> path) throws IOException {
        return source.find(path).filter(entry -> !entry.isFolder());
    }

    private static Response redirect(Request request, Status status, RequestPath target) {
        String query = request.target().query().map(text -> "?" + text).orElse("");
        return Response.redirect(status, target.toUrl(request) + query);
    }

    private static Response forbidden(String reason) {
        return Response.text(reason + "\n").withStatus(Status.FORBIDDEN);
    }
}
