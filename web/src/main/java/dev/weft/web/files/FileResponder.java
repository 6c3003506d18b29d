package dev.weft.web.files;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.Headers;
import dev.weft.protocol.HttpDate;
import dev.weft.protocol.HttpMethod;
import dev.weft.protocol.MediaType;
import dev.weft.protocol.Status;
import dev.weft.server.Body;
import dev.weft.server.Request;
import dev.weft.server.Response;
import dev.weft.web.compression.AcceptEncoding;
import dev.weft.web.compression.Compression;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;

/** Answers a GET or a HEAD of one file: whole, in ranges, from a compressed sibling, or with a 304. */
final class FileResponder {
    private static final List<String> CODINGS = List.of("br", "zstd", "gzip");
    private static final Map<String, String> ENDINGS = Map.of("br", ".br", "zstd", ".zst", "gzip", ".gz");

    private final StaticFilesOptions options;

    FileResponder(StaticFilesOptions options) {
        this.options = options;
    }

    Response respond(Request request, List<String> path, FileEntry file) throws IOException {
        MediaType type = options.typeOf(file.name());
        boolean varies = options.precompressed()
                && (Compression.isCompressible(type) || type.essence().equals("application/octet-stream"));
        Headers headers = request.headers();
        // As under the compression filter, a range is always of the plain content.
        if (varies && headers.contains("Accept-Encoding") && !headers.contains("Range")) {
            Optional<Response> compressed = fromSibling(request, path, file, type);
            if (compressed.isPresent()) {
                return compressed.get();
            }
        }
        return send(request, file, type, varies);
    }

    private Optional<Response> fromSibling(Request request, List<String> path, FileEntry file, MediaType type)
            throws IOException {
        var accepted = AcceptEncoding.of(request);
        var untried = new ArrayList<>(CODINGS);
        for (var coding = accepted.choose(untried); coding.isPresent(); coding = accepted.choose(untried)) {
            untried.remove(coding.get());
            try {
                List<String> beside = Names.child(Names.parent(path), file.name() + ENDINGS.get(coding.get()));
                Optional<FileEntry> sibling =
                        options.source().find(beside).filter(found -> !found.isFolder() && isUpToDate(found, file));
                if (sibling.isPresent() && haveOneOrigin(path, beside)) {
                    Response response = send(request, sibling.get().asCopyOf(file), type, true);
                    Headers headers = response.headers().without("Accept-Ranges");
                    return Optional.of(response.withHeaders(
                            response.status().allowsBody() ? headers.plus("Content-Encoding", coding.get()) : headers));
                }
            } catch (AccessDeniedException _) {
                // The plain file may still be readable.
            }
        }
        return Optional.empty();
    }

    /** A program that overrides a library's file must not get the library's compressed copy. */
    private boolean haveOneOrigin(List<String> file, List<String> sibling) throws IOException {
        return !(options.source() instanceof ClassPathSource layers) || layers.holdsTogether(file, sibling);
    }

    /** Compressors copy the original's time, some of them without its fraction. */
    private static boolean isUpToDate(FileEntry sibling, FileEntry file) {
        Instant time = sibling.modified();
        boolean whole = time.equals(time.truncatedTo(ChronoUnit.SECONDS));
        return !time.isBefore(whole ? file.modified().truncatedTo(ChronoUnit.SECONDS) : file.modified());
    }

    private static Response send(Request request, FileEntry file, MediaType type, boolean varies) throws IOException {
        if (Preconditions.check(request, file)) {
            Response unchanged = Response.of(Status.NOT_MODIFIED).withHeader("ETag", file.entityTag());
            return varies ? unchanged.plusVary("Accept-Encoding") : unchanged;
        }
        Optional<String> field = request.header("Range");
        List<Range> ranges = field.isPresent()
                        && request.method().equals(HttpMethod.GET)
                        && Preconditions.allowsRange(request.headers(), file)
                ? Range.parse(field.get(), file.size())
                : List.of();
        Headers headers = Headers.of(
                "Content-Type", type.toString(),
                "ETag", file.entityTag(),
                "Last-Modified", HttpDate.format(Preconditions.lastModified(file)),
                "Accept-Ranges", "bytes");
        Response response = Response.of(ranges.isEmpty() ? Status.OK : Status.PARTIAL_CONTENT)
                .withHeaders(varies ? headers.plus("Vary", "Accept-Encoding") : headers);
        if (ranges.isEmpty()) {
            return response.withBody(file.open(0, file.size()));
        }
        if (ranges.size() > 1) {
            return multipart(response, file, type, ranges);
        }
        Range range = ranges.getFirst();
        return response.withHeader("Content-Range", range.contentRange(file.size()))
                .withBody(file.open(range.start(), range.length()));
    }

    private static Response multipart(Response response, FileEntry file, MediaType type, List<Range> ranges)
            throws IOException {
        // Fails now, while a status can still say why.
        file.open(0, 0).close();
        String boundary = UUID.randomUUID().toString();
        Bytes ending = Bytes.utf8("\r\n--" + boundary + "--\r\n");
        var heads = new ArrayList<Bytes>();
        long length = ending.length();
        for (Range range : ranges) {
            heads.add(Bytes.utf8((heads.isEmpty() ? "--" : "\r\n--") + boundary + "\r\nContent-Type: " + type
                    + "\r\nContent-Range: " + range.contentRange(file.size()) + "\r\n\r\n"));
            length += heads.getLast().length() + range.length();
        }
        return response.withHeader("Content-Type", "multipart/byteranges; boundary=" + boundary)
                .withBody(Body.writer(length, out -> {
                    for (int i = 0; i < ranges.size(); i++) {
                        heads.get(i).writeTo(out);
                        try (Body part =
                                file.open(ranges.get(i).start(), ranges.get(i).length())) {
                            part.writeTo(out);
                        }
                    }
                    ending.writeTo(out);
                }));
    }
}
