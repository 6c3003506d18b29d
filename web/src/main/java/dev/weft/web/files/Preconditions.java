package dev.weft.web.files;

import dev.weft.protocol.Headers;
import dev.weft.protocol.HttpDate;
import dev.weft.protocol.Status;
import dev.weft.server.HttpException;
import dev.weft.server.Request;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Evaluates the headers of a conditional request, in the order of RFC 9110, section 13.2.2. */
final class Preconditions {
    private Preconditions() {}

    /**
     * Returns whether a GET or a HEAD is to be answered with a 304.
     *
     * @throws HttpException 412 if a condition fails
     */
    static boolean isNotModified(Request request, Validators current) {
        Headers headers = request.headers();
        checkUnchanged(headers, current);
        if (headers.contains("If-None-Match")) {
            return matches(headers, "If-None-Match", current);
        }
        return date(headers, "If-Modified-Since").filter(current::isCurrentAt).isPresent();
    }

    /**
     * Checks the conditions of a request that changes something.
     *
     * @param entry what is at the target, or null if nothing is
     * @throws HttpException 412 if a condition fails
     */
    static void checkChange(Request request, @Nullable FileEntry entry) {
        Headers headers = request.headers();
        if (entry == null) {
            require(!headers.contains("If-Match"), "If-Match");
            return;
        }
        var current = Validators.of(entry, Validators.DateHistory.UNKNOWN);
        // The tag of a compressed copy also shows which version the client means to change.
        if (headers.elements("If-Match").stream().noneMatch(current::isTagOfCopy)) {
            checkUnchanged(headers, current);
        }
        require(!matches(headers, "If-None-Match", current), "If-None-Match");
    }

    /** Whether If-Range is absent, or names exactly the current version. */
    static boolean allowsRange(Headers headers, Validators current) {
        return headers.get("If-Range")
                        .map(tag -> tag.equals(current.entityTag()))
                        .orElse(true)
                || date(headers, "If-Range").filter(current::isStrongDate).isPresent();
    }

    private static void checkUnchanged(Headers headers, Validators current) {
        if (headers.contains("If-Match")) {
            require(matches(headers, "If-Match", current), "If-Match");
        } else {
            require(
                    date(headers, "If-Unmodified-Since")
                            .filter(current::isModifiedAfter)
                            .isEmpty(),
                    "If-Unmodified-Since");
        }
    }

    /** Whether the header lists the current tag or {@code *}. Only If-None-Match accepts a weak tag. */
    private static boolean matches(Headers headers, String header, Validators current) {
        for (String tag : headers.elements(header)) {
            String compared = tag.startsWith("W/") && header.equals("If-None-Match") ? tag.substring(2) : tag;
            if (tag.equals("*") || compared.equals(current.entityTag())) {
                return true;
            }
        }
        return false;
    }

    private static Optional<Instant> date(Headers headers, String header) {
        return headers.count(header) == 1
                ? headers.get(header).flatMap(text -> HttpDate.parse(text, Instant.now()))
                : Optional.empty();
    }

    private static void require(boolean holds, String header) {
        if (!holds) {
            throw new HttpException(Status.PRECONDITION_FAILED, "The condition in " + header + " does not hold.");
        }
    }
}
