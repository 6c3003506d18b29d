/** Tells which route a request is for before any handler runs, so that the choice of thread can be learnt by route. */
@NullMarked
package dev.weft.server.internal.routes;

import org.jspecify.annotations.NullMarked;
