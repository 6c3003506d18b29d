package dev.weft.web.compression;

import dev.weft.server.Request;

/**
 * Keeps validators right. Compressed content is another representation, so {@code "v1"} goes out as {@code "v1~gzip"},
 * and comes back to the handler as {@code "v1"}. A weak tag would be simpler, but could never satisfy If-Match.
 *
 * <p>Ranges are always of the plain content. So a tag that guards a range is left as it is, and fails to match.
 */
final class EntityTags {
    private EntityTags() {}

    static String mark(String tag, String coding) {
        return tag.endsWith("\"") ? tag.substring(0, tag.length() - 1) + ending(coding) : tag + "~" + coding;
    }

    /** Takes the coding's mark off the tags in a field. */
    static Request unmark(Request request, String field, String coding) {
        if (!request.headers().contains(field)) {
            return request;
        }
        String sent = String.join(", ", request.headers().all(field));
        String plain = sent.replace(ending(coding), "\"");
        // Some handlers set tags without the quotes, and clients return them so.
        if (plain.endsWith("~" + coding)) {
            plain = plain.substring(0, plain.lastIndexOf('~'));
        }
        return plain.equals(sent) ? request : request.withHeader(field, plain);
    }

    /** Whether If-None-Match names the tag, by weak comparison. */
    static boolean isHeld(String tag, Request request) {
        return request.headers().elements("If-None-Match").stream()
                .anyMatch(held -> opaque(held).equals(opaque(tag)));
    }

    private static String opaque(String tag) {
        return tag.startsWith("W/") ? tag.substring(2) : tag;
    }

    private static String ending(String coding) {
        return "~" + coding + '"';
    }
}
