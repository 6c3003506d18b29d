/** JSON bodies of requests and responses. */
@NullMarked
package dev.weft.json;

import org.jspecify.annotations.NullMarked;
