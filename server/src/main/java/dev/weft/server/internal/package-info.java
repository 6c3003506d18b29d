/**
 * The logger, which every layer of the transport uses. The layers are the packages below this one. From the top, they are
 * {@code lifecycle}, {@code connection}, {@code exchange}, {@code routes}, {@code scheduling} and {@code io}, and each uses only
 * those that come after it.
 */
@NullMarked
package dev.weft.server.internal;

import org.jspecify.annotations.NullMarked;
