/** What the HTTP/1.1 and HTTP/2 machines have in common. */
@NullMarked
package dev.weft.protocol.internal.machine;

import org.jspecify.annotations.NullMarked;
