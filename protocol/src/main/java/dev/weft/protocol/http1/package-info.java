/** The server's side of HTTP/1.0 and HTTP/1.1 (RFC 9112), with no socket, thread or clock. */
@NullMarked
package dev.weft.protocol.http1;

import org.jspecify.annotations.NullMarked;
