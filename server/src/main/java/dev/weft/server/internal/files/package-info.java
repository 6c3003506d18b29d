/** Validators, preconditions and ranges of files. {@code Response.file} and the web module's static files both use them. */
@NullMarked
package dev.weft.server.internal.files;

import org.jspecify.annotations.NullMarked;
