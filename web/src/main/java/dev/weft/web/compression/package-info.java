/** Compresses responses and inflates requests, and chooses among content codings. */
@NullMarked
package dev.weft.web.compression;

import org.jspecify.annotations.NullMarked;
