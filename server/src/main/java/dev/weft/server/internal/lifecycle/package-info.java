/** Binding, accepting, the timer and the stop. This package knows nothing of protocols. */
@NullMarked
package dev.weft.server.internal.lifecycle;

import org.jspecify.annotations.NullMarked;
