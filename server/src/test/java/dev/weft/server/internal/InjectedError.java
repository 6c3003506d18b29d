package dev.weft.server.internal;

/** The failure that tests make the server's code meet. */
public final class InjectedError extends OutOfMemoryError {
    private static final long serialVersionUID = 1;

    public InjectedError() {
        super("injected by a test");
    }

    /** Names the place, which is the caller of whatever has made this error. */
    @Override
    public String getMessage() {
        return super.getMessage() + " in " + getStackTrace()[1];
    }
}
