/** Views of bytes that share memory, a builder that grows, and vectors for gathered writes. */
@NullMarked
package dev.weft.bytes;

import org.jspecify.annotations.NullMarked;
