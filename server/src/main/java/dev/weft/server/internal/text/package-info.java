/** The decoding of clients' text, which Weft's other modules share. It is no API. */
@NullMarked
package dev.weft.server.internal.text;

import org.jspecify.annotations.NullMarked;
