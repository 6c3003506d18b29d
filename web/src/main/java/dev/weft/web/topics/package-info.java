/** Publish and subscribe, for WebSockets and event streams alike. */
@NullMarked
package dev.weft.web.topics;

import org.jspecify.annotations.NullMarked;
