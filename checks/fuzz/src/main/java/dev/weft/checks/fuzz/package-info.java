/** Fuzz targets and the program that runs them. A target whose parser is not public stands in that parser's package. */
@NullMarked
package dev.weft.checks.fuzz;

import org.jspecify.annotations.NullMarked;
