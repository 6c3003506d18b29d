/** Learns the real client from the proxies that you trust. */
@NullMarked
package dev.weft.web.proxy;

import org.jspecify.annotations.NullMarked;
