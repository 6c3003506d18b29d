package dev.weft.protocol;

import dev.weft.bytes.Bytes;

/**
 * Sends one final response.
 *
 * <p>The machine frames the response. It sets Content-Length, Transfer-Encoding and Connection, and drops the body of a
 * response to HEAD or with a status that {@linkplain Status#allowsBody allows none}. {@code Connection: close} in the
 * headers is honoured. The machine has no clock, so the caller must add Date. Once the connection has failed or closed,
 * responding does nothing.
 */
public interface Responder {
    /**
     * Gives a whole response. The body is shared, not copied, and must not change afterwards.
     *
     * @throws IllegalArgumentException if the status is 1xx, or a Content-Length in the headers is not the body's
     * @throws IllegalStateException if there is a response already
     */
    void respond(Status status, Headers headers, Bytes body);

    /**
     * Starts a response whose body follows. A Content-Length in the headers declares its length. The head goes out with
     * the first flush, so until then an error can still take this response's place.
     *
     * @throws IllegalArgumentException if the status is 1xx, or Content-Length is not one number
     * @throws IllegalStateException if there is a response already
     */
    BodyWriter respondStreaming(Status status, Headers headers);
}
