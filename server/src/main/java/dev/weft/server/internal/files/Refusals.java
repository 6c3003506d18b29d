package dev.weft.server.internal.files;

import dev.weft.protocol.Headers;
import dev.weft.protocol.Status;

/** Makes the exception that refuses a request. Callers pass {@code HttpException::new}, whose package lies above this one. */
@FunctionalInterface
public interface Refusals {
    RuntimeException of(Status status, String message, Headers headers);
}
