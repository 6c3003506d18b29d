/**
 * The value types of HTTP, and the interfaces between a protocol machine, its driver and its handler.
 *
 * <p>You may implement any interface here, for example to wrap a machine or to fake an exchange. Any method that is
 * added to one will have a default. The enums will gain no constants, so a switch over one needs no default.
 */
@NullMarked
package dev.weft.protocol;

import org.jspecify.annotations.NullMarked;
