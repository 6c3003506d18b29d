/** Tests of the project as a whole, rather than of one module. */
@NullMarked
package dev.weft.checks;

import org.jspecify.annotations.NullMarked;
