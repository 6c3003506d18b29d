/** Decodes queries and forms into records, saves their files, and encodes records back. */
@NullMarked
package dev.weft.web.forms;

import org.jspecify.annotations.NullMarked;
