/** Request and connection meters, on Micrometer. */
@NullMarked
package dev.weft.metrics;

import org.jspecify.annotations.NullMarked;
