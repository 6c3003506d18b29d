package dev.weft.protocol;

/** A request passed one of the {@link Limits}: 414 for its request line, 431 for its fields or trailers. */
public final class HeadTooLargeException extends BadMessageException {
    private static final long serialVersionUID = 1;

    public HeadTooLargeException(Status status, String message) {
        super(status, message);
    }
}
