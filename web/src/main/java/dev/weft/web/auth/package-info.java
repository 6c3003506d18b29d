/** Extractors that learn who is asking, from the Authorization field. */
@NullMarked
package dev.weft.web.auth;

import org.jspecify.annotations.NullMarked;
