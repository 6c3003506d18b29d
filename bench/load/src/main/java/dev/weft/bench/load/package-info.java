/** Runs servers under load, in interleaved rounds, and reports what each request cost them. */
@NullMarked
package dev.weft.bench.load;

import org.jspecify.annotations.NullMarked;
