/** WebSockets with blocking handlers. */
@NullMarked
package dev.weft.web.websocket;

import org.jspecify.annotations.NullMarked;
