package dev.weft.server.internal.connection;

/** What a connection is waiting for its client to send. */
enum InputWait {
    /** The next move is the server's, or the client's reading. */
    NOTHING,
    /** A request. For a new connection, that includes the TLS handshake. */
    REQUEST,
    REST_OF_HEAD,
    BODY,
    /** The end of the input, after the server has closed its own side. */
    CLOSE
}
