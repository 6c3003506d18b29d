package dev.weft.server.internal.exchange;

import dev.weft.protocol.Status;
import org.jspecify.annotations.Nullable;

/**
 * What a client was sent.
 *
 * @param bytes how many bytes of the body the connection took
 * @param aborted whether the body was cut short, because it failed or the client left
 * @param failure the error that the server answered in the place of a handler's response, if it did
 */
public record Outcome(
        Status status,
        long bytes,
        boolean aborted,
        @Nullable Throwable failure) {}
