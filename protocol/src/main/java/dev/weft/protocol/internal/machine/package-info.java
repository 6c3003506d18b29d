/** The classes that the HTTP/1.1 and HTTP/2 machines share. */
@NullMarked
package dev.weft.protocol.internal.machine;

import org.jspecify.annotations.NullMarked;
