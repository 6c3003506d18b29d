package dev.weft.server.internal.files;

import dev.weft.protocol.Headers;
import dev.weft.protocol.HttpDate;
import dev.weft.protocol.HttpMethod;
import dev.weft.protocol.Status;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates a request's preconditions and its Range header, in the order of RFC 9110, section 13.2.2. A method throws the
 * refusal for a 412 if a condition fails, and for a 416 if no range lies in the file.
 */
public record ConditionalRequest(HttpMethod method, Headers headers, Refusals refusals) {
    /** Returns whether a GET or a HEAD is to be answered with a 304. */
    public boolean isNotModified(Validators current) {
        checkUnchanged(current);
        if (headers.contains("If-None-Match")) {
            return matches("If-None-Match", current);
        }
        return date("If-Modified-Since").filter(current::isCurrentAt).isPresent();
    }

    /** Checks the conditions of a request that changes something. The validators are null if nothing is at the target. */
    public void checkChange(@Nullable Validators current) {
        if (current == null) {
            require(!headers.contains("If-Match"), "If-Match");
            return;
        }
        // The tag of a compressed copy also shows which version the client means to change.
        if (headers.elements("If-Match").stream().noneMatch(current::isTagOfCopy)) {
            checkUnchanged(current);
        }
        require(!matches("If-None-Match", current), "If-None-Match");
    }

    /**
     * Returns the ranges to send, or none for the whole file.
     *
     * @param coded whether the file has a Content-Encoding. That would apply to a multipart body as a whole, so such a file
     *     is never sent in several parts
     */
    public List<Range> ranges(Validators current, long size, boolean coded) {
        Optional<String> header = headers.get("Range");
        if (header.isEmpty() || !method.equals(HttpMethod.GET) || !allowsRange(current)) {
            return List.of();
        }
        List<Range> ranges = Range.parse(header.get(), size, refusals);
        return coded && ranges.size() > 1 ? List.of() : ranges;
    }

    /** Whether If-Range is absent, or names exactly the current version. A weak tag never does. */
    private boolean allowsRange(Validators current) {
        return headers.get("If-Range")
                        .map(tag -> tag.equals(current.entityTag()) && !tag.startsWith("W/"))
                        .orElse(true)
                || date("If-Range").filter(current::isStrongDate).isPresent();
    }

    private void checkUnchanged(Validators current) {
        if (headers.contains("If-Match")) {
            require(matches("If-Match", current), "If-Match");
        } else {
            require(date("If-Unmodified-Since").filter(current::isModifiedAfter).isEmpty(), "If-Unmodified-Since");
        }
    }

    /** Whether the header lists the current tag or {@code *}. Only If-None-Match accepts a weak tag. */
    private boolean matches(String header, Validators current) {
        String own = current.entityTag();
        boolean weakly = header.equals("If-None-Match");
        for (String tag : headers.elements(header)) {
            boolean comparable = weakly || !tag.startsWith("W/");
            if (tag.equals("*") || (own != null && comparable && opaque(tag).equals(weakly ? opaque(own) : own))) {
                return true;
            }
        }
        return false;
    }

    private static String opaque(String tag) {
        return tag.startsWith("W/") ? tag.substring(2) : tag;
    }

    private Optional<Instant> date(String header) {
        return headers.count(header) == 1
                ? headers.get(header).flatMap(text -> HttpDate.parse(text, Instant.now()))
                : Optional.empty();
    }

    private void require(boolean holds, String header) {
        if (!holds) {
            throw refusals.of(
                    Status.PRECONDITION_FAILED, "The condition in " + header + " does not hold.", Headers.empty());
        }
    }
}
