package dev.weft.protocol;

/**
 * A request passed one of the {@link Limits}. The status is 414 for its request line, and 431 for headers or trailers.
 */
public final class HeadTooLargeException extends BadMessageException {
    private static final long serialVersionUID = 1;

    public HeadTooLargeException(Status status, String message) {
        super(status, message);
    }
}
