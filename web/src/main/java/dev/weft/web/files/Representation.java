package dev.weft.web.files;

import dev.weft.protocol.Headers;
import dev.weft.protocol.HttpDate;
import dev.weft.protocol.Status;
import dev.weft.server.Body;
import dev.weft.server.Request;
import dev.weft.server.Response;
import dev.weft.server.internal.files.ByteRanges;
import dev.weft.server.internal.files.Range;
import dev.weft.server.internal.files.Validators;
import dev.weft.web.internal.NotModifiedHint;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/**
 * A file's bytes with the headers that describe them. It answers conditional and range requests, and needs neither a
 * source nor options for that.
 *
 * @param type the Content-Type
 * @param coding the coding that the bytes are stored in, or null if they are plain
 */
record Representation(FileEntry file, String type, @Nullable ContentCoding coding, Validators validators) {
    /** Answers with the whole file, the ranges that were asked for, or a 304. */
    Response respond(Request request) throws IOException {
        if (Preconditions.isNotModified(request, validators)) {
            return notModified(request);
        }
        List<Range> ranges = Preconditions.of(request).ranges(validators, file.size(), coding != null);
        Response response = head("Accept-Ranges", "bytes");
        if (ranges.isEmpty()) {
            return response.withBody(file.open(0, file.size()));
        }
        Response partial = response.withStatus(Status.PARTIAL_CONTENT);
        if (ranges.size() > 1) {
            return multipart(partial, ranges);
        }
        Range range = ranges.getFirst();
        return partial.withHeader("Content-Range", range.contentRange(file.size()))
                .withBody(file.open(range.start(), range.length()));
    }

    /** Answers with the whole file or a 304, and offers no ranges. */
    Response respondWhole(Request request) throws IOException {
        return Preconditions.isNotModified(request, validators)
                ? notModified(request)
                : head().withBody(file.open(0, file.size()));
    }

    /** Answers with a 304 or with the decoded content of a gzip file, whose length is not known in advance. */
    Response respondGunzipped(Request request) {
        if (Preconditions.isNotModified(request, validators)) {
            return notModified(request);
        }
        return head().withBody(Body.writer(out -> {
            try (var in = new GZIPInputStream(new EntryInputStream(file))) {
                in.transferTo(out);
            }
        }));
    }

    private Response notModified(Request request) {
        NotModifiedHint.give(
                request, () -> head("Accept-Ranges", "bytes", "Content-Length", Long.toString(file.size())));
        return Response.of(Status.NOT_MODIFIED).withHeader("ETag", entityTag());
    }

    /** Builds the headers in one step, because each later addition would copy them all. */
    private Response head(String... more) {
        var headers = new ArrayList<String>(12);
        Collections.addAll(headers, "Content-Type", type, "ETag", entityTag());
        if (validators.lastModified() != null) {
            Collections.addAll(headers, "Last-Modified", HttpDate.format(validators.lastModified()));
        }
        if (coding != null) {
            Collections.addAll(headers, "Content-Encoding", coding.token());
        }
        Collections.addAll(headers, more);
        return Response.of(Status.OK).withHeaders(Headers.of(headers.toArray(String[]::new)));
    }

    private String entityTag() {
        return Objects.requireNonNull(validators.entityTag());
    }

    private Response multipart(Response response, List<Range> ranges) throws IOException {
        // A file that cannot be opened must fail here, while the status can still say why.
        file.open(0, 0).close();
        var parts = new ByteRanges(ranges, type, file.size());
        return response.withHeader("Content-Type", parts.contentType())
                .withBody(Body.writer(parts.length(), out -> parts.writeTo(out, this::writeRange)));
    }

    private void writeRange(Range range, OutputStream out) throws IOException {
        try (Body part = file.open(range.start(), range.length())) {
            part.writeTo(out);
        }
    }
}
