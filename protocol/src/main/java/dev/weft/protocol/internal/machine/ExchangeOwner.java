package dev.weft.protocol.internal.machine;

/** The HTTP/1 connection or HTTP/2 stream that an exchange belongs to, as its body and its response see it. */
public interface ExchangeOwner {
    /** Runs the user's code, and passes whatever it throws to {@link #fail}. */
    void runCallback(Callbacks.Action action);

    /** Has the error handler answer, or cuts the response short if part of it has been output. */
    void fail(Throwable error);

    /**
     * Makes the transitions that have become due, and wakes a driver that can go on. Every public operation calls this
     * last. Inside a callback, the work is left to the operation that ran the callback.
     */
    void finishOperation();
}
