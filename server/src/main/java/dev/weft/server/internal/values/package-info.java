/** The readers of numbers, times and other values, which forms, queries, captures and JSON share. It is no API. */
@NullMarked
package dev.weft.server.internal.values;

import org.jspecify.annotations.NullMarked;
