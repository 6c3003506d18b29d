package dev.weft.server.internal.values;

/** Says why a client's value is refused. It has no stack trace, since one body may cause thousands. */
public final class InvalidValueException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String reason;

    /** Takes the words that follow the field's name, such as {@code must be a UUID}. */
    public InvalidValueException(String reason) {
        super(reason, null, false, false);
        this.reason = reason;
    }

    public String reason() {
        return reason;
    }
}
