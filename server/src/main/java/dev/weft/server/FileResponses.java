package dev.weft.server;

import dev.weft.protocol.Headers;
import dev.weft.protocol.HttpDate;
import dev.weft.protocol.HttpMethod;
import dev.weft.protocol.MediaType;
import dev.weft.protocol.Status;
import dev.weft.server.internal.exchange.FileCopy;
import dev.weft.server.internal.files.ByteRanges;
import dev.weft.server.internal.files.ConditionalRequest;
import dev.weft.server.internal.files.DateHistories;
import dev.weft.server.internal.files.FileStat;
import dev.weft.server.internal.files.Range;
import dev.weft.server.internal.files.Validators;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Implements {@link Response#file}. That method does not know the request, so it works in two steps: it {@linkplain #open
 * makes} a 200 with the file's validators, and just before sending, the server {@linkplain #select selects} what the request
 * asks for. The price is that filters see the 200.
 */
final class FileResponses {
    /** The headers that describe the bytes of a 200. Content-Location is not among them, since a 304 must repeat it. */
    private static final Set<String> OF_THE_CONTENT = Set.of(
            "Accept-Ranges",
            "Content-Digest",
            "Content-Disposition",
            "Content-Encoding",
            "Content-Language",
            "Content-Length",
            "Content-Type");

    /** The further headers that must not stand on an error. The error brings its own X-Content-Type-Options. */
    private static final Set<String> OF_THE_FILE =
            Set.of("ETag", "Last-Modified", "Cache-Control", "Expires", "X-Content-Type-Options");

    private static final DateHistories HISTORIES = new DateHistories();

    private FileResponses() {}

    static Response open(Path path) throws IOException {
        FileStat stat = stat(path);
        if (stat != null) {
            stat.awaitNextTick();
        }
        Body body = Body.file(path);
        Response response = Response.of(
                MediaType.ofFileName(String.valueOf(path.getFileName())).toString(), body);
        if (stat == null || !stat.equals(stat(path))) {
            // The file is being written, so no validator would describe the bytes that are sent.
            return response;
        }
        var history = HISTORIES.note(List.of(path.toAbsolutePath().toString()), stat.version(), stat.modified());
        var validators = Validators.of(stat.version(), stat.modified(), stat.changed(), history);
        Headers headers = response.headers().plus("ETag", String.valueOf(validators.entityTag()));
        if (validators.lastModified() != null) {
            headers = headers.plus("Last-Modified", HttpDate.format(validators.lastModified()));
        }
        return response.withHeaders(headers.plus("Accept-Ranges", "bytes"))
                .withBody(body.withContent(new Content.WholeFile((Content.FileRange) body.content(), validators)));
    }

    /** Returns the response to send. The caller still closes the given response's body, which the result may read from. */
    static Response select(Request request, Response given, Validators ofFile) {
        String tag = given.headers().get("ETag").orElse(null);
        // A 304 or a 206 means that a filter has answered the request's conditions itself.
        if (tag == null
                || given.status().equals(Status.NOT_MODIFIED)
                || given.status().equals(Status.PARTIAL_CONTENT)) {
            return given;
        }
        boolean reads =
                request.method().equals(HttpMethod.GET) || request.method().equals(HttpMethod.HEAD);
        if (!reads || !given.status().equals(Status.OK)) {
            // The file is not what the URL names, but an error page or the result of an action.
            Headers rest =
                    given.headers().without("ETag").without("Last-Modified").without("Accept-Ranges");
            return tag.equals(ofFile.entityTag()) ? given.withHeaders(rest) : given;
        }
        // Without a policy, a cache would guess a lifetime from Last-Modified.
        boolean hasPolicy =
                given.headers().contains("Cache-Control") || given.headers().contains("Expires");
        Response response = hasPolicy ? given : given.withHeader("Cache-Control", "no-cache");
        Validators validators =
                ofFile.asSent(tag, response.headers().get("Last-Modified").orElse(""));
        var conditions = new ConditionalRequest(request.method(), request.headers(), HttpException::new);
        try {
            if (conditions.isNotModified(validators)) {
                return Response.of(Status.NOT_MODIFIED).withHeaders(without(response.headers(), OF_THE_CONTENT));
            }
            if (!(response.body().content() instanceof Content.WholeFile whole)) {
                return response.withHeaders(response.headers().without("Accept-Ranges"));
            }
            boolean coded = response.headers().contains("Content-Encoding");
            return inRanges(response, whole.bytes(), conditions.ranges(validators, whole.length(), coded));
        } catch (HttpException refusal) {
            Headers kept = without(without(response.headers(), OF_THE_CONTENT), OF_THE_FILE);
            Response error = refusal.toResponse();
            return error.withHeaders(error.headers().plus(kept));
        }
    }

    private static Response inRanges(Response response, Content.FileRange whole, List<Range> ranges) {
        if (ranges.isEmpty()) {
            return response;
        }
        Response partial = response.withStatus(Status.PARTIAL_CONTENT);
        if (ranges.size() == 1) {
            Range range = ranges.getFirst();
            return partial.withHeader("Content-Range", range.contentRange(whole.length()))
                    .withBody(response.body()
                            .withContent(new Content.FileRange(whole.file(), range.start(), range.length())));
        }
        var parts = new ByteRanges(
                ranges, response.headers().get("Content-Type").orElse(HeaderValues.BINARY), whole.length());
        ByteRanges.RangeWriter copy = (range, out) -> FileCopy.copy(whole.file(), range.start(), range.length(), out);
        return partial.withHeader("Content-Type", parts.contentType())
                .withBody(Body.writer(parts.length(), out -> parts.writeTo(out, copy)));
    }

    private static Headers without(Headers headers, Set<String> names) {
        Headers rest = headers;
        for (String name : names) {
            rest = rest.without(name);
        }
        return rest;
    }

    /** Returns null if the file has no name to ask by, as one in {@code /proc/self/fd} may not. */
    private static @Nullable FileStat stat(Path path) {
        try {
            return FileStat.ofTarget(path, FileStat.isUnix(path));
        } catch (IOException _) {
            return null;
        }
    }
}
