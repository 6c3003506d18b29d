/** Small programs that each show one thing. {@code Main} starts them. */
@NullMarked
package dev.weft.examples.basics;

import org.jspecify.annotations.NullMarked;
