package dev.weft.web.compression;

import dev.weft.protocol.Headers;
import dev.weft.server.Request;
import dev.weft.server.Response;
import java.util.function.UnaryOperator;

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

    /** Takes the coding's mark off the tags in a header. */
    static Request unmark(Request request, String header, String coding) {
        if (!request.headers().contains(header)) {
            return request;
        }
        String sent = String.join(", ", request.headers().all(header));
        String plain = sent.replace(ending(coding), "\"");
        // Some handlers set tags without the quotes, and clients return them so.
        if (plain.endsWith("~" + coding)) {
            plain = plain.substring(0, plain.lastIndexOf('~'));
        }
        return plain.equals(sent) ? request : request.withHeader(header, plain);
    }

    /** Whether If-None-Match names the tag, by weak comparison. */
    static boolean isHeld(String tag, Request request) {
        return request.headers().elements("If-None-Match").stream()
                .anyMatch(held -> opaque(held).equals(opaque(tag)));
    }

    static boolean asksOnlyByDate(Request request) {
        return request.headers().contains("If-Modified-Since")
                && !request.headers().contains("If-None-Match");
    }

    /** Gives a 304 the ETag and Vary that the 200 would have had (RFC 9110, section 15.4.5). */
    static Response notModifiedLike(Response response, Response full, UnaryOperator<Response> encode) {
        Headers known = full.headers().without("ETag").plus(response.headers());
        Headers sent = encode.apply(full.withHeaders(known)).headers();
        Response tagged =
                sent.get("ETag").map(tag -> response.withHeader("ETag", tag)).orElse(response);
        return sent.hasElement("Vary", "Accept-Encoding") ? tagged.plusVary("Accept-Encoding") : tagged;
    }

    static Response marked(Response response, String coding) {
        return response.headers()
                .get("ETag")
                .map(tag -> response.withHeader("ETag", EntityTags.mark(tag, coding)))
                .orElse(response);
    }

    private static String opaque(String tag) {
        return tag.startsWith("W/") ? tag.substring(2) : tag;
    }

    private static String ending(String coding) {
        return "~" + coding + '"';
    }
}
