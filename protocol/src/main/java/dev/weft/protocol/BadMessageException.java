package dev.weft.protocol;

import java.io.IOException;

/**
 * The peer's fault: what it sent, or failed to send, is not a request that can be served. The message is meant for
 * that peer. A caller's misuse is never this, but an {@link IllegalArgumentException} or an {@link
 * IllegalStateException}.
 */
public class BadMessageException extends IOException {
    private static final long serialVersionUID = 1;

    private final int code;

    /** A fault that earns a 400. */
    public BadMessageException(String message) {
        this(Status.BAD_REQUEST, message);
    }

    public BadMessageException(Status status, String message) {
        super(message);
        this.code = status.code();
    }

    /** Returns the status that answers this fault. */
    public final Status status() {
        return Status.of(code);
    }
}
