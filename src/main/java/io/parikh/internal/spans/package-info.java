/**
 * {@code Spans}, the one type for a sorted set of positions on the heap. It uses no other package,
 * so the model may use it too.
 */
@NullMarked
package io.parikh.internal.spans;

import org.jspecify.annotations.NullMarked;
