/** Typed response headers for caching and security. Each is also the filter that applies it. */
@NullMarked
package dev.weft.web.headers;

import org.jspecify.annotations.NullMarked;
