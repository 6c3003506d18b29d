package dev.weft.web.multipart;

import dev.weft.protocol.MediaType;
import dev.weft.protocol.Status;
import dev.weft.server.Extractor;
import dev.weft.server.HttpException;
import dev.weft.server.Request;
import dev.weft.server.internal.text.ContentCodings;

/**
 * Extracts a reader of the parts of a {@code multipart/*} body. Immutable. To decode a form into a record and save its
 * files, use {@code Form} instead.
 *
 * {@snippet :
 * MultipartReader parts = request.get(Multipart.body());
 * while (parts.hasNext()) {
 *     BodyPart part = parts.next();
 *     store.put(part.name(), part.stream());
 * }
 * }
 */
public final class Multipart implements Extractor<MultipartReader> {
    private static final Multipart DEFAULTS = new Multipart(10_000, 10 * 1024 * 1024);

    /** RFC 2046 allows 70 characters, and some clients take more. */
    private static final int LONGEST_BOUNDARY = 256;

    private final int maxParts;
    private final int maxTextSize;

    private Multipart(int maxParts, int maxTextSize) {
        if (maxParts < 0 || maxTextSize < 0) {
            throw new IllegalArgumentException("a limit is negative: " + Math.min(maxParts, maxTextSize));
        }
        this.maxParts = maxParts;
        this.maxTextSize = maxTextSize;
    }

    /** Returns the extractor that allows 10,000 parts and 10 MiB of text. */
    public static Multipart body() {
        return DEFAULTS;
    }

    /** Sets how many parts a body may have. One more is a 413. */
    public Multipart withMaxParts(int parts) {
        return new Multipart(parts, maxTextSize);
    }

    /** Sets how many bytes the heads of all parts and all that is read as {@link BodyPart#text} may have together. */
    public Multipart withMaxTextSize(int bytes) {
        return new Multipart(maxParts, bytes);
    }

    public int maxTextSize() {
        return maxTextSize;
    }

    public int maxParts() {
        return maxParts;
    }

    /**
     * Returns a reader that has read nothing yet.
     *
     * @throws HttpException 415 for another media type, and 400 if it gives no boundary
     */
    @Override
    public MultipartReader extract(Request request) {
        MediaType type = request.contentType()
                .filter(given -> given.essence().startsWith("multipart/"))
                .orElseThrow(() ->
                        new HttpException(Status.UNSUPPORTED_MEDIA_TYPE, "Content-Type must be multipart/form-data."));
        String boundary = type.parameter("boundary").orElse("");
        if (boundary.isEmpty() || boundary.length() > LONGEST_BOUNDARY) {
            throw new HttpException(
                    Status.BAD_REQUEST,
                    "Content-Type must give a boundary of 1 to " + LONGEST_BOUNDARY
                            + " characters: let the client that writes the body set this header.");
        }
        var scanner = new PartScanner(request.stream(), request.bodyLength().orElse(Long.MAX_VALUE), boundary);
        return new MultipartReader(
                scanner,
                type,
                maxParts,
                new TextBudget(maxTextSize),
                ContentCodings.declared(request.headers()).orElse(null));
    }
}
