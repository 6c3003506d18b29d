package dev.weft.web.files;

import dev.weft.protocol.Headers;
import dev.weft.protocol.HttpDate;
import dev.weft.protocol.HttpMethod;
import dev.weft.protocol.Status;
import dev.weft.server.HttpException;
import dev.weft.server.Request;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Conditional requests, in the order of RFC 9110, section 13.2.2. A folder exists, but has no tag and no date. */
final class Preconditions {
    private Preconditions() {}

    /**
     * Returns whether a GET or a HEAD is to be answered with a 304.
     *
     * @param entry what is at the target now, if anything
     * @throws HttpException 412 if a condition fails
     */
    static boolean check(Request request, @Nullable FileEntry entry) {
        Headers headers = request.headers();
        boolean reads =
                request.method().equals(HttpMethod.GET) || request.method().equals(HttpMethod.HEAD);
        if (headers.contains("If-Match")) {
            // A compressed copy shows as well as the file which version the client means to change.
            boolean byCopy = !reads
                    && entry != null
                    && headers.elements("If-Match").stream().anyMatch(entry::hasCopyTagged);
            require(byCopy || matches(headers, "If-Match", entry, false), "If-Match");
        } else if (entry != null && !entry.isFolder()) {
            date(headers, "If-Unmodified-Since")
                    .ifPresent(date -> require(!lastModified(entry).isAfter(date), "If-Unmodified-Since"));
        }
        if (headers.contains("If-None-Match")) {
            boolean held = matches(headers, "If-None-Match", entry, true);
            require(reads || !held, "If-None-Match");
            return held;
        }
        return reads
                && entry != null
                && !entry.isFolder()
                && date(headers, "If-Modified-Since")
                        .filter(date -> !lastModified(entry).isAfter(date))
                        .isPresent();
    }

    /** Whether If-Range is absent, or names just this version. */
    static boolean allowsRange(Headers headers, FileEntry file) {
        return headers.get("If-Range").map(file.entityTag()::equals).orElse(true)
                || date(headers, "If-Range").equals(Optional.of(lastModified(file)));
    }

    /** A date in the future would make every change until then look old. */
    static Instant lastModified(FileEntry file) {
        Instant now = Instant.now();
        return (file.modified().isAfter(now) ? now : file.modified()).truncatedTo(ChronoUnit.SECONDS);
    }

    private static boolean matches(Headers headers, String field, @Nullable FileEntry entry, boolean weakly) {
        if (entry == null) {
            return false;
        }
        for (String tag : headers.elements(field)) {
            String opaque = weakly && tag.startsWith("W/") ? tag.substring(2) : tag;
            if (tag.equals("*") || (!entry.isFolder() && opaque.equals(entry.entityTag()))) {
                return true;
            }
        }
        return false;
    }

    private static Optional<Instant> date(Headers headers, String field) {
        return headers.count(field) == 1
                ? headers.get(field).flatMap(text -> HttpDate.parse(text, Instant.now()))
                : Optional.empty();
    }

    private static void require(boolean holds, String field) {
        if (!holds) {
            throw new HttpException(Status.PRECONDITION_FAILED, "The condition in " + field + " does not hold.");
        }
    }
}
