/** Selector loops, who leads them, and which thread runs each task. This package knows nothing of HTTP. */
@NullMarked
package dev.weft.server.internal.scheduling;

import org.jspecify.annotations.NullMarked;
