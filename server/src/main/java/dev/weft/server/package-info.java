/** Handlers, the requests and responses that they work with, and the server that runs them. */
@NullMarked
package dev.weft.server;

import org.jspecify.annotations.NullMarked;
