/** HTTP's vocabulary, and the contracts that a protocol machine has with its driver and its handler. */
@NullMarked
package dev.weft.protocol;

import org.jspecify.annotations.NullMarked;
