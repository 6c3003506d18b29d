package dev.weft.web.files;

import dev.weft.protocol.Status;
import dev.weft.server.HttpException;
import dev.weft.server.Request;
import dev.weft.server.Response;
import dev.weft.web.internal.ClientText;
import dev.weft.web.multipart.BodyPart;
import dev.weft.web.multipart.Multipart;
import dev.weft.web.multipart.MultipartReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Stores the files of a {@code multipart/form-data} POST, as a browser's form or {@code curl -F} sends it. Each file is
 * stored as it arrives. If one is refused, those before it stay, and the refusal says so.
 */
final class FormUploadHandler {
    /** Some Windows clients send a file's full path, with its drive. */
    private static final Pattern WINDOWS_FOLDERS = Pattern.compile("\\A[A-Za-z]:\\\\(.*\\\\)?");

    private final StaticFilesOptions options;
    private final AccessRules rules;
    private final UploadStore store;

    FormUploadHandler(StaticFilesOptions options, AccessRules rules, UploadStore store) {
        this.options = options;
        this.rules = rules;
        this.store = store;
    }

    /** Checks that the request posts a form to a folder, and returns a reader that has read nothing yet. */
    MultipartReader open(Request request, RequestPath path) throws IOException {
        if (request.contentType()
                .filter(type -> type.essence().equals("multipart/form-data"))
                .isEmpty()) {
            throw new HttpException(
                    Status.UNSUPPORTED_MEDIA_TYPE, "Send files as multipart/form-data, or one at a time with PUT.");
        }
        if (!path.meansFolder() && !path.names().isEmpty() && !isKnownFolder(path.names())) {
            throw new HttpException(Status.BAD_REQUEST, "Post files to a folder, with a slash at the end of its URL.");
        }
        return Multipart.body().extract(request);
    }

    Response storeAll(
            Request request,
            List<String> folder,
            MultipartReader parts,
            DiskSpace.Reservation space,
            ConflictPolicy policy)
            throws IOException {
        boolean fromBrowser = Preferences.asksForHtml(request);
        // A form without a script cannot ask its user before it replaces a file.
        ConflictPolicy formPolicy = fromBrowser && policy == ConflictPolicy.REPLACE ? ConflictPolicy.RENAME : policy;
        var stored = new ArrayList<List<String>>();
        while (parts.hasNext()) {
            BodyPart part = parts.next();
            var content = new UploadStream(part.stream(), options.maxUploadSize(), space);
            String name = part.sentFileName().orElse(null);
            if (name == null) {
                // Other fields are ignored, but they must not be a way around the size limit.
                content.transferTo(OutputStream.nullOutputStream());
                continue;
            }
            try {
                stored.add(storeOne(request, pathOf(folder, name), content, formPolicy));
            } catch (HttpException e) {
                throw refusalOf(name, stored.size(), e);
            }
        }
        if (stored.isEmpty()) {
            throw new HttpException(Status.BAD_REQUEST, "The form holds no file.");
        }
        return fromBrowser
                ? Response.redirect(new RequestPath(folder, true).toUrl(request))
                : created(request, folder, stored);
    }

    private boolean isKnownFolder(List<String> path) throws IOException {
        FileSource source = options.source();
        return !rules.concealsNames()
                && source.find(UnicodeNames.asStored(source, path))
                        .filter(FileEntry::isFolder)
                        .isPresent();
    }

    private List<String> storeOne(Request request, List<String> path, InputStream content, ConflictPolicy policy)
            throws IOException {
        rules.checkUpload(request, path);
        try {
            return store.storeFile(request, path, content, policy).path();
        } catch (IOException e) {
            throw WriteFailures.explain(e);
        }
    }

    private static List<String> pathOf(List<String> folder, String sentName) {
        List<String> names = Names.split(WINDOWS_FOLDERS.matcher(sentName).replaceFirst(""));
        if (names.isEmpty() || sentName.endsWith("/")) {
            throw new HttpException(Status.BAD_REQUEST, "The name is that of a folder.");
        }
        return Stream.concat(folder.stream(), names.stream()).toList();
    }

    /** Lists the stored names, one to a line and relative to the folder. */
    private static Response created(Request request, List<String> folder, List<List<String>> stored) {
        String names = stored.stream()
                .map(path -> ClientText.printable(String.join("/", path.subList(folder.size(), path.size()))) + "\n")
                .collect(Collectors.joining());
        return Response.text(names)
                .withStatus(Status.CREATED)
                .withHeader("Location", new RequestPath(stored.getFirst(), false).toUrl(request));
    }

    private static HttpException refusalOf(String name, int storedBefore, HttpException cause) {
        String earlier = switch (storedBefore) {
            case 0 -> "";
            case 1 -> ", although the file before it was";
            default -> ", although the " + storedBefore + " files before it were";
        };
        String reason = cause.getMessage().replaceFirst("^The ", "the ").replaceFirst("^A ", "a ");
        return new HttpException(
                cause.status(),
                "The upload stopped at \"" + ClientText.printable(name) + "\", which was not stored" + earlier + ": "
                        + reason,
                cause);
    }
}
