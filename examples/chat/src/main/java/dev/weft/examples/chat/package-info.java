/** Chat rooms over WebSockets, on one server or on several that share a Redis. */
@NullMarked
package dev.weft.examples.chat;

import org.jspecify.annotations.NullMarked;
