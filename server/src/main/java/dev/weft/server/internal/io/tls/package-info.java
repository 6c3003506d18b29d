/** TLS: reading keys and certificates, setting up engines, and encrypting over any socket endpoint. */
@NullMarked
package dev.weft.server.internal.io.tls;

import org.jspecify.annotations.NullMarked;
