/** Grammar that the vocabulary and the machines share. */
@NullMarked
package dev.weft.protocol.internal;

import org.jspecify.annotations.NullMarked;
