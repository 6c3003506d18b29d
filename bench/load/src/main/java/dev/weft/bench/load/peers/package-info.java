/** The servers that Weft is compared with. Each takes a port as its argument. */
@NullMarked
package dev.weft.bench.load.peers;

import org.jspecify.annotations.NullMarked;
