/** The transport: sockets, threads and deadlines around the protocol machine. It knows nothing of handlers. */
@NullMarked
package dev.weft.server.internal;

import org.jspecify.annotations.NullMarked;
