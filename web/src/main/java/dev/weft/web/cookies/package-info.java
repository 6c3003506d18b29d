/** Reads the cookies of a request, and sets them on a response. */
@NullMarked
package dev.weft.web.cookies;

import org.jspecify.annotations.NullMarked;
