/** Drives a protocol machine over an endpoint, and enforces its timeouts. It does not choose the thread for a handler. */
@NullMarked
package dev.weft.server.internal.connection;

import org.jspecify.annotations.NullMarked;
