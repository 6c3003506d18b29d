package dev.weft.protocol;

/** One request, and the means to answer it. */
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

    /**
     * Answers with 101, and gives the connection to another protocol. From then on, {@link #body} yields all that the
     * client sends, and the returned writer's bytes go out as they are. Closing that writer closes the connection.
     *
     * @throws IllegalArgumentException if the headers have no Upgrade header
     * @throws IllegalStateException unless the request is HTTP/1.1 and not HEAD, its body is read, and it has no
     *     response
     */
    BodyWriter upgrade(Headers headers);

    /**
     * Runs the action once if, before the handler is done, the peer ends its input, cancels the request or is lost, or
     * the exchange fails. If that has happened already, it runs now.
     *
     * @throws IllegalStateException if there is such an action already
     */
    void onDisconnect(Runnable action);

    /**
     * Gives up on this exchange. If no byte of its response has been output, the {@link ErrorHandler} answers in its
     * place. Otherwise the response is cut short. This ends an HTTP/1 connection, but only one stream of HTTP/2.
     *
     * <p>End every exchange, by this or by completing its response, even after a disconnect. Until then it counts
     * against {@link Limits#maxStreams}.
     */
    void fail(Throwable error);
}
