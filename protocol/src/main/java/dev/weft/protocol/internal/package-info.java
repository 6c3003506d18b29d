/** The pieces of HTTP's grammar that the public types and the machines share. */
@NullMarked
package dev.weft.protocol.internal;

import org.jspecify.annotations.NullMarked;
