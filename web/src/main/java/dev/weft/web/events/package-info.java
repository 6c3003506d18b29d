/** Server-sent events. */
@NullMarked
package dev.weft.web.events;

import org.jspecify.annotations.NullMarked;
