/** Serves the files of a folder. */
@NullMarked
package dev.weft.web.files;

import org.jspecify.annotations.NullMarked;
