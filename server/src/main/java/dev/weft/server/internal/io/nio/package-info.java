/** Sockets and readiness on the JDK's channels and selectors. */
@NullMarked
package dev.weft.server.internal.io.nio;

import org.jspecify.annotations.NullMarked;
