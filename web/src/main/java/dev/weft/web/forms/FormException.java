package dev.weft.web.forms;

import static java.util.stream.Collectors.joining;

import dev.weft.protocol.Parameters;
import dev.weft.protocol.Status;
import dev.weft.server.HttpException;
import dev.weft.web.internal.ClientText;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A 400 with all that is wrong with a form, a line for each field. Catch it to show the form again. */
public final class FormException extends HttpException {
    private static final long serialVersionUID = 1;

    private final LinkedHashMap<String, String> errors;
    private final transient @Nullable Parameters submitted;

    /**
     * Blames one field, as a record's constructor may for a rule that spans several.
     *
     * @param message follows the field's name, such as {@code must be after the start}
     */
    public FormException(String field, String message) {
        this(Map.of(field, message), Parameters.empty());
    }

    FormException(Map<String, String> errors, Parameters submitted) {
        super(
                Status.BAD_REQUEST,
                errors.entrySet().stream().map(FormException::line).collect(joining("\n")));
        this.errors = new LinkedHashMap<>(errors);
        this.submitted = submitted;
    }

    /**
     * Returns a message such as {@code is required} for each bad field, in the form's order. One about the form as a
     * whole has the empty name.
     */
    public Map<String, String> errors() {
        return Collections.unmodifiableMap(errors);
    }

    /** Returns the text that the client sent, to fill the inputs again. It may hold passwords. */
    public Parameters submitted() {
        return submitted == null ? Parameters.empty() : submitted;
    }

    private static String line(Map.Entry<String, String> error) {
        return error.getKey().isEmpty()
                ? error.getValue()
                : ClientText.field(error.getKey()) + " " + error.getValue() + ".";
    }
}
