/**
 * HTTP's vocabulary, and the contracts that a protocol machine has with its driver and its handler.
 *
 * <p>You may implement any interface here, as to wrap a machine or to fake an exchange: a method that one gains will have
 * a default. The enums list every case that a driver or a writer must handle and will gain none, so a switch over one needs
 * no default.
 */
@NullMarked
package dev.weft.protocol;

import org.jspecify.annotations.NullMarked;
