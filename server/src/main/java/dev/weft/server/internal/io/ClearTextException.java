package dev.weft.server.internal.io;

import java.io.IOException;

/** A client spoke clear text to an endpoint that expects TLS. The endpoint goes on in clear text, so that it can be told. */
public final class ClearTextException extends IOException {
    private static final long serialVersionUID = 1;

    public ClearTextException() {
        super("the client did not start a TLS handshake");
    }
}
