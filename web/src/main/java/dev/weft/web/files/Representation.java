package dev.weft.web.files;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.Headers;
import dev.weft.protocol.HttpDate;
import dev.weft.protocol.HttpMethod;
import dev.weft.protocol.Status;
import dev.weft.server.Body;
import dev.weft.server.Request;
import dev.weft.server.Response;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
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
            return notModified();
        }
        List<Range> ranges = requestedRanges(request);
        Response response = head("Accept-Ranges", "bytes");
        // A Content-Encoding would apply to a multipart body as a whole, so a coded file is never sent in several
        // parts.
        if (ranges.isEmpty() || (ranges.size() > 1 && coding != null)) {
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
                ? notModified()
                : head().withBody(file.open(0, file.size()));
    }

    /** Answers with a 304 or with the decoded content of a gzip file, whose length is not known in advance. */
    Response respondGunzipped(Request request) {
        if (Preconditions.isNotModified(request, validators)) {
            return notModified();
        }
        return head().withBody(Body.writer(out -> {
            try (var in = new GZIPInputStream(new EntryInputStream(file))) {
                in.transferTo(out);
            }
        }));
    }

    private Response notModified() {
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

    private List<Range> requestedRanges(Request request) {
        Optional<String> header = request.header("Range");
        return header.isPresent()
                        && request.method().equals(HttpMethod.GET)
                        && Preconditions.allowsRange(request.headers(), validators)
                ? Range.parse(header.get(), file.size())
                : List.of();
    }

    private Response multipart(Response response, List<Range> ranges) throws IOException {
        // A file that cannot be opened must fail here, while the status can still say why.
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
