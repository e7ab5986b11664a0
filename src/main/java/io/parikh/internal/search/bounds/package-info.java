/**
 * Answers from pmin and pmax: their table over all stretches, and whether a query occurs. It may
 * use {@code index} and what that uses.
 */
@NullMarked
package io.parikh.internal.search.bounds;

import org.jspecify.annotations.NullMarked;
