package dev.weft.protocol;

import dev.weft.bytes.Bytes;
import org.jspecify.annotations.Nullable;

/**
 * Writes the response to a request that is refused or has failed. A machine makes no final response by itself, so each
 * one comes either from here or from the {@link ExchangeHandler}. In HTTP/1, this response is the last of its
 * connection.
 */
@FunctionalInterface
public interface ErrorHandler {
    /**
     * Responds, now or later. If this throws, the connection or stream ends with no further output.
     *
     * @param error a {@link BadMessageException} if the peer is at fault
     * @param request the request that failed, or null if no valid method and target could be read. If the head itself
     *     was refused, some or all of its headers may be missing, Host among them.
     */
    void handle(Throwable error, @Nullable RequestHead request, Responder responder) throws Exception;

    /** Tells the peer its own fault in plain text, and answers any other error with a 500 that shows nothing. */
    static ErrorHandler plainText() {
        return (error, request, responder) -> {
            boolean peers = error instanceof BadMessageException;
            Status status = error instanceof BadMessageException bad ? bad.status() : Status.INTERNAL_SERVER_ERROR;
            responder.respond(
                    status,
                    Headers.of("Content-Type", "text/plain; charset=utf-8"),
                    Bytes.utf8((peers ? error.getMessage() : status.reason()) + "\n"));
        };
    }
}
