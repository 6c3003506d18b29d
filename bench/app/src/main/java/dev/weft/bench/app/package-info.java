/** The reference app. It uses only Weft's public API and default settings, as a user's program would. */
@NullMarked
package dev.weft.bench.app;

import org.jspecify.annotations.NullMarked;
