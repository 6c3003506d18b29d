/** Calls handlers in tests, with no socket. */
@NullMarked
package dev.weft.web.testing;

import org.jspecify.annotations.NullMarked;
