/** A todo service: a JSON API and a web page, with accounts and live updates, stored in SQLite. Start at {@code App}. */
@NullMarked
package dev.weft.examples.todo;

import org.jspecify.annotations.NullMarked;
