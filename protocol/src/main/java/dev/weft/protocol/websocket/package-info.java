/** WebSocket (RFC 6455) and its compression (RFC 7692), as a machine that does no I/O. */
@NullMarked
package dev.weft.protocol.websocket;

import org.jspecify.annotations.NullMarked;
