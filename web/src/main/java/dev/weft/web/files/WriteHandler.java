package dev.weft.web.files;

import dev.weft.protocol.Headers;
import dev.weft.protocol.HttpMethod;
import dev.weft.protocol.Status;
import dev.weft.server.HttpException;
import dev.weft.server.Request;
import dev.weft.server.Response;
import dev.weft.web.multipart.MultipartReader;
import java.io.IOException;
import java.util.List;

/** Answers the requests that change files: PUT, POST and DELETE. */
final class WriteHandler {
    private final StaticFilesOptions options;
    private final AccessRules rules;
    private final DiskSpace diskSpace;
    private final UploadStore store;
    private final FormUploadHandler forms;
    private final DeleteHandler deletes;

    WriteHandler(StaticFilesOptions options, AccessRules rules) {
        var lock = new WriteLock();
        this.options = options;
        this.rules = rules;
        this.diskSpace = new DiskSpace(options.minFreeSpace());
        this.store = new UploadStore(options, rules, lock);
        this.forms = new FormUploadHandler(options, rules, store);
        this.deletes = new DeleteHandler(options, rules, lock);
    }

    Response respond(Request request, RequestPath path) throws IOException {
        try {
            if (request.method().equals(HttpMethod.DELETE)) {
                return deletes.respond(request, path);
            }
            return request.method().equals(HttpMethod.PUT) ? put(request, path) : post(request, path);
        } catch (IOException e) {
            throw WriteFailures.explain(e);
        }
    }

    private Response put(Request request, RequestPath path) throws IOException {
        rules.checkUpload(request, path.names());
        checkBodyIsWholeAndPlain(request);
        UploadStore.Stored stored =
                path.meansFolder() ? putFolder(request, path.names()) : putFile(request, path.names());
        return stored.isNew()
                ? Response.created(new RequestPath(stored.path(), path.meansFolder()).toUrl(request))
                : Response.of(Status.NO_CONTENT);
    }

    private UploadStore.Stored putFolder(Request request, List<String> path) throws IOException {
        if (request.bodyLength().orElse(0) > 0 || request.stream().read() >= 0) {
            throw new HttpException(
                    Status.BAD_REQUEST, "A path that ends in a slash makes a folder, and takes no body.");
        }
        return store.createFolder(request, path);
    }

    private UploadStore.Stored putFile(Request request, List<String> path) throws IOException {
        UploadStream.checkSize(request.bodyLength().orElse(0), options.maxUploadSize());
        try (DiskSpace.Reservation space = reserveSpace(request, Names.parent(path))) {
            var content = new UploadStream(request.stream(), options.maxUploadSize(), space);
            return store.storeFile(request, path, content, conflictPolicy(request));
        }
    }

    private Response post(Request request, RequestPath path) throws IOException {
        rules.checkUploadInto(request, path.names());
        checkBodyIsWholeAndPlain(request);
        MultipartReader parts = forms.open(request, path);
        try (DiskSpace.Reservation space = reserveSpace(request, path.names())) {
            return forms.storeAll(request, path.names(), parts, space, conflictPolicy(request));
        }
    }

    private ConflictPolicy conflictPolicy(Request request) {
        return Preferences.hasFlag(request, "keep-both") ? ConflictPolicy.RENAME : options.onConflict();
    }

    private DiskSpace.Reservation reserveSpace(Request request, List<String> folder) throws IOException {
        DiskSpace.Disk disk =
                options.source() instanceof FolderSource onDisk ? onDisk.diskOf(folder) : DiskSpace.Disk.UNLIMITED;
        return diskSpace.reserve(disk, request.bodyLength().orElse(0));
    }

    private static void checkBodyIsWholeAndPlain(Request request) {
        if (request.headers().contains("Content-Range")) {
            throw new HttpException(Status.BAD_REQUEST, "Content-Range is not supported: send the whole file.");
        }
        if (!request.header("Content-Encoding").orElse("identity").equalsIgnoreCase("identity")) {
            throw new HttpException(
                    Status.UNSUPPORTED_MEDIA_TYPE,
                    "Send the file without a Content-Encoding.",
                    Headers.of("Accept-Encoding", "identity"));
        }
    }
}
