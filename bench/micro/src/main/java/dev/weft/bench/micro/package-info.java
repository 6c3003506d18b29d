/** Times Weft's byte operations beside the same work in other libraries. */
@NullMarked
package dev.weft.bench.micro;

import org.jspecify.annotations.NullMarked;
