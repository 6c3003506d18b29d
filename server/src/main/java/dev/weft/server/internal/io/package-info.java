/** The interfaces for sockets and their readiness. The layers above reach the network only through these. */
@NullMarked
package dev.weft.server.internal.io;

import org.jspecify.annotations.NullMarked;
