/** Typed routes, and the router that picks one for each request. */
@NullMarked
package dev.weft.web.routing;

import org.jspecify.annotations.NullMarked;
