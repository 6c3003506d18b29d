package dev.weft.protocol;

import java.io.IOException;

/**
 * Signals that the peer is at fault: what it sent, or failed to send, is not a request that can be served. The message
 * is written for that peer to read. A caller that misuses the API gets an {@link IllegalArgumentException} or an {@link
 * IllegalStateException} instead.
 */
public class BadMessageException extends IOException {
    private static final long serialVersionUID = 1;

    private final int code;

    /** Creates a fault that is answered with a 400. */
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
