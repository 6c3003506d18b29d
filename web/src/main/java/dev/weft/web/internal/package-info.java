/** What several packages of this module share. It is no API. */
@NullMarked
package dev.weft.web.internal;

import org.jspecify.annotations.NullMarked;
