/**
 * The programs that the benchmark starts. Each takes the reference app's options and answers as it does: a response
 * is built for each request, with the same fields, and no check of a request is turned off.
 */
@NullMarked
package dev.weft.bench.peers;

import org.jspecify.annotations.NullMarked;
