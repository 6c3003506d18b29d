/**
 * Views of bytes that share memory, a builder that grows, and vectors for gathered writes.
 *
 * <p>The whole package keeps to these rules:
 *
 * <ul>
 *   <li>{@code wrap}, {@code slice}, {@code view} and {@code as...} share memory. {@code of}, {@code from...},
 *       {@code to...} and {@code copy...} copy.
 *   <li>A range is {@code from, to}, and leaves out {@code to}. Only a part of a {@code byte[]} is given as an offset
 *       and a length, as in the JDK.
 *   <li>A bad index or range is an {@link IndexOutOfBoundsException}. A search that finds nothing returns -1.
 *   <li>A byte that travels as an {@code int} is from 0 to 255 on its way out, and keeps its low eight bits on its way
 *       in.
 * </ul>
 *
 * <p>Work on heap arrays loads nothing from {@code java.lang.foreign}.
 */
@NullMarked
package dev.weft.bytes;

import org.jspecify.annotations.NullMarked;
