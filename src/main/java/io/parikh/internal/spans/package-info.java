/**
 * Holds {@code Spans}, a set of positions stored on the heap as sorted ranges, such as the parts of
 * a text that a search is limited to, and {@code Positions}, the compact array behind it. It uses
 * no other package, so {@code io.parikh.model} may use it too.
 */
@NullMarked
package io.parikh.internal.spans;

import org.jspecify.annotations.NullMarked;
