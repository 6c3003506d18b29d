/** Reads a multipart body part by part, as it arrives. */
@NullMarked
package dev.weft.web.multipart;

import org.jspecify.annotations.NullMarked;
