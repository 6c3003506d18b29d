package dev.weft.json;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.MediaType;
import dev.weft.protocol.Status;
import dev.weft.server.Extractor;
import dev.weft.server.HttpException;
import dev.weft.server.Request;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Extracts a value from a body of {@code application/json} or any {@code +json} type. Immutable. The body is read whole,
 * in UTF-8, UTF-16 or UTF-32, with or without a byte order mark, or in the charset that Content-Type names.
 *
 * @param <T> the type of the value
 */
public final class JsonBody<T> implements Extractor<T> {
    /** Makes a value from a tree. */
    @FunctionalInterface
    public interface Decoder<T> {
        /**
         * Returns the value. To refuse with a 400 whose message the client sees, throw an {@link
         * IllegalArgumentException}, or let a date fail to parse or a method of the tree fail, as {@code required}
         * and {@code intValue} do.
         */
        T decode(JsonNode tree);
    }

    private final Type type;
    private final Function<String, @Nullable T> parser;
    private final TokenLimit limit;

    JsonBody(Type type, Function<String, @Nullable T> parser, TokenLimit limit) {
        this.limit = limit;
        this.type = type;
        this.parser = parser;
    }

    /** Sets how many tokens a body may have, which bounds the memory that its value takes. More is a 413. */
    public JsonBody<T> withMaxTokens(int tokens) {
        if (tokens < 1) {
            throw new IllegalArgumentException("maxTokens must be at least 1, not " + tokens);
        }
        return new JsonBody<>(type, parser, new TokenLimit(tokens, limit.countsAllTokens()));
    }

    /** Returns what the body is read as, which is {@link JsonNode} for a tree or a decoder. */
    public Type type() {
        return type;
    }

    /**
     * Returns the value, which is never null.
     *
     * @throws JsonException if the body is not JSON or does not fit the type
     * @throws HttpException 415 for another media type, an unknown charset or a compressed body, 413 past a limit, and 400
     *     if the bytes do not fit the charset
     */
    @Override
    public T extract(Request request) throws IOException {
        String type = request.contentType().map(MediaType::essence).orElse("");
        if (!type.equals("application/json") && !type.endsWith("+json")) {
            throw new HttpException(Status.UNSUPPORTED_MEDIA_TYPE, "Content-Type must be application/json.");
        }
        String text = wideCharset(request.bytes())
                .map(charset -> request.withHeader("Content-Type", "application/json; charset=" + charset))
                .orElse(request)
                .text();
        if (text.isBlank()) {
            throw new JsonException("", "The body is empty, but must be JSON.");
        }
        limit.check(text);
        T value = parser.apply(text);
        if (value == null) {
            throw new JsonException("", "The JSON must not be null.");
        }
        return value;
    }

    /** JSON starts with an ASCII character and holds no NUL, so the zeros at its start show UTF-16 or UTF-32. */
    private static Optional<String> wideCharset(Bytes bytes) {
        if (isZero(bytes, 0)) {
            return Optional.of(isZero(bytes, 1) ? "UTF-32BE" : "UTF-16BE");
        }
        if (isZero(bytes, 1)) {
            return Optional.of(isZero(bytes, 2) && isZero(bytes, 3) ? "UTF-32LE" : "UTF-16LE");
        }
        return Optional.empty();
    }

    private static boolean isZero(Bytes bytes, int index) {
        return index < bytes.length() && bytes.get(index) == 0;
    }
}
