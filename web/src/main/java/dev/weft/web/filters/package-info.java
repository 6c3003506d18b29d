/** Filters for most applications: CORS, limits and wrappers for bodies, error responses, and the access log. */
@NullMarked
package dev.weft.web.filters;

import org.jspecify.annotations.NullMarked;
