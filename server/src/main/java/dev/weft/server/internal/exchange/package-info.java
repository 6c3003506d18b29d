/** A blocking request and response over a protocol machine's exchange. This package knows nothing of sockets. */
@NullMarked
package dev.weft.server.internal.exchange;

import org.jspecify.annotations.NullMarked;
