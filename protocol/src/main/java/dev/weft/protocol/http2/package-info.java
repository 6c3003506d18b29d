/** The server's side of HTTP/2 (RFC 9113) and HPACK (RFC 7541), with no socket, thread or clock. */
@NullMarked
package dev.weft.protocol.http2;

import org.jspecify.annotations.NullMarked;
