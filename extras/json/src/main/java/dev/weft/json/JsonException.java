package dev.weft.json;

import static java.util.stream.Collectors.joining;

import dev.weft.protocol.Status;
import dev.weft.server.HttpException;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A 400 with all that is wrong with a JSON body, a line for each field. Catch it to answer with a status and a shape of
 * your own.
 */
public final class JsonException extends HttpException {
    private static final long serialVersionUID = 1;

    private final LinkedHashMap<String, String> errors = new LinkedHashMap<>();
    private final boolean truncated;

    /**
     * Blames one field, as a record's constructor may for a rule that spans several. The record's own path is put before
     * the field's name.
     *
     * @param message follows the field's name, such as {@code must be after the start}
     */
    public JsonException(String field, String message) {
        this(List.of(new FieldError(field, message, "")), false, new IllegalArgumentException(message));
    }

    JsonException(Collection<FieldError> errors, boolean truncated, Throwable cause) {
        super(
                Status.BAD_REQUEST,
                errors.stream().map(FieldError::line).collect(joining("\n"))
                        + (truncated ? "\nMore fields are wrong." : ""),
                cause);
        errors.forEach(error -> this.errors.putIfAbsent(error.path(), error.reason()));
        this.truncated = truncated;
    }

    /**
     * Returns a message such as {@code is required} for each bad field, by a path such as {@code items[1].count}. One
     * about the body as a whole has the empty path, and is a whole sentence.
     */
    public Map<String, String> errors() {
        return Collections.unmodifiableMap(errors);
    }

    /** Whether the body has more bad fields than {@link #errors} keeps. */
    public boolean isTruncated() {
        return truncated;
    }
}
