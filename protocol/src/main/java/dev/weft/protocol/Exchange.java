package dev.weft.protocol;

/** One request, and the means to answer it. Only Weft implements this interface, which may gain methods. */
public interface Exchange extends Responder {
    RequestHead request();

    /** Returns the request's body, which can be read until the response is complete. */
    BodyReader body();

    /**
     * Sends a 1xx response ahead of the final one. An HTTP/1.0 client, which would not understand it, is sent nothing.
     *
     * @throws IllegalArgumentException if the status is not 1xx, or is 101
     * @throws IllegalStateException if there is a final response already
     */
    void inform(Status status, Headers headers);
}
