/** Serves files from a folder, an archive, the class path or memory, and takes uploads. */
@NullMarked
package dev.weft.web.files;

import org.jspecify.annotations.NullMarked;
