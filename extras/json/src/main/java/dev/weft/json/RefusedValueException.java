package dev.weft.json;

import tools.jackson.core.JsonParser;
import tools.jackson.databind.exc.MismatchedInputException;

/** Carries the reason for a refusal through Jackson, which adds the path. */
final class RefusedValueException extends MismatchedInputException {
    private static final long serialVersionUID = 1;

    RefusedValueException(JsonParser parser, String reason) {
        super(parser, reason, parser.currentTokenLocation());
    }
}
