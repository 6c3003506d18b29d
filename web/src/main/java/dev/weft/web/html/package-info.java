/** Builds HTML that escapes text by default, and can be written as it is made. */
@NullMarked
package dev.weft.web.html;

import org.jspecify.annotations.NullMarked;
