package dev.weft.web.files;

import dev.weft.protocol.Headers;
import dev.weft.protocol.Status;
import dev.weft.server.Request;
import dev.weft.server.Response;
import dev.weft.server.internal.files.Validators;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Chooses the form in which one file is sent: as it is, as a download, or from a compressed sibling. */
final class FileResponder {
    private final StaticFilesOptions options;
    private final FileInspector inspector;
    private final SiblingVerifier siblings = new SiblingVerifier();

    FileResponder(StaticFilesOptions options) {
        this.options = options;
        this.inspector = new FileInspector(options);
    }

    /** Sends a file for the client to show or use. */
    Response inline(Request request, List<String> path, FileEntry file) throws IOException {
        FileInspector.Description description = inspector.describe(path, file);
        Representation stored = description.representation();
        if (stored.coding() != null) {
            // rclone would decode the file and then reject it for its size, so a mirror would lose it.
            boolean mirrors = request.header("User-Agent").orElse("").startsWith("rclone/");
            return (mirrors ? withoutCoding(stored) : stored).respond(request).plusVary("User-Agent");
        }
        if (!options.precompressed() || !description.compressible()) {
            return stored.respond(request);
        }
        // As under the compression filter, a range always refers to the plain content.
        Headers headers = request.headers();
        Optional<Response> compressed = headers.contains("Accept-Encoding") && !headers.contains("Range")
                ? fromSibling(request, path, stored)
                : Optional.empty();
        return (compressed.isPresent() ? compressed.get() : stored.respond(request))
                .plusHeader("Vary", "Accept-Encoding");
    }

    /** Sends a file for a browser to save. It gets the stored bytes, so that it can show progress and resume. */
    Response attachment(Request request, List<String> path, FileEntry file) throws IOException {
        Representation stored = inspector.describe(path, file).representation();
        return withoutCoding(stored).respond(request).withAttachment(file.name());
    }

    /** Sends a file as the body of an error. It has no validators or ranges, since it is not what the URL names. */
    Response errorPage(Status status, List<String> path, FileEntry file) throws IOException {
        String type =
                withoutCoding(inspector.describe(path, file).representation()).type();
        return Response.of(type, file.open(0, file.size())).withStatus(status).withHeader("Cache-Control", "no-cache");
    }

    /** Sends {@code a.js.gz} or the like for a missing {@code a.js}, if the options allow that and there is one. */
    Optional<Response> fromCompressedOnly(Request request, List<String> path) throws IOException {
        if (!options.encodedFiles() || !ContentTypes.isWebAsset(path.getLast())) {
            return Optional.empty();
        }
        var available = new HashMap<ContentCoding, Representation>();
        for (ContentCoding coding : ContentCoding.values()) {
            List<String> siblingPath = Names.sibling(path, path.getLast() + coding.suffix());
            Optional<FileEntry> file = options.source().find(siblingPath).filter(entry -> !entry.isFolder());
            if (file.isPresent()) {
                Representation stored =
                        inspector.describe(siblingPath, file.get()).representation();
                if (stored.coding() == coding) {
                    available.put(coding, stored);
                }
            }
        }
        return available.isEmpty()
                ? Optional.empty()
                : Optional.of(negotiate(request, available).plusVary("Accept-Encoding"));
    }

    private static Response negotiate(Request request, Map<ContentCoding, Representation> available)
            throws IOException {
        for (ContentCoding coding : ContentCoding.acceptedBy(request)) {
            Representation stored = available.get(coding);
            if (stored != null) {
                return stored.respondWhole(request);
            }
        }
        Representation gzip = available.get(ContentCoding.GZIP);
        if (gzip == null) {
            return Response.text("The file exists only in a coding that Accept-Encoding does not list.\n")
                    .withStatus(Status.NOT_ACCEPTABLE);
        }
        return new Representation(
                        gzip.file(), gzip.type(), null, gzip.validators().ofCopy("plain"))
                .respondGunzipped(request);
    }

    private Optional<Response> fromSibling(Request request, List<String> path, Representation plain)
            throws IOException {
        FileEntry file = plain.file();
        for (ContentCoding coding : ContentCoding.acceptedBy(request)) {
            if (!SiblingVerifier.canVerify(file, coding)) {
                continue;
            }
            List<String> siblingPath = Names.sibling(path, file.name() + coding.suffix());
            try {
                FileEntry sibling = options.source().find(siblingPath).orElse(null);
                if (sibling != null
                        && haveOneOrigin(path, siblingPath)
                        && siblings.isCopy(file, siblingPath, sibling, coding)) {
                    Validators validators = plain.validators().ofCopy(sibling.version());
                    return Optional.of(
                            new Representation(sibling, plain.type(), coding, validators).respondWhole(request));
                }
            } catch (AccessDeniedException | NoSuchFileException _) {
                // The plain file may still be readable.
            }
        }
        return Optional.empty();
    }

    /** A program that overrides a library's file on the class path must not get the library's compressed copy. */
    private boolean haveOneOrigin(List<String> file, List<String> sibling) throws IOException {
        return !(options.source() instanceof ClassPathSource layers) || layers.areInSameLayer(file, sibling);
    }

    /** Describes a compressed file as what it is on the disk, so that the client does not decode it. */
    private Representation withoutCoding(Representation stored) {
        if (stored.coding() == null) {
            return stored;
        }
        return new Representation(
                stored.file(), options.typeOf(stored.file().name()).toString(), null, stored.validators());
    }
}
