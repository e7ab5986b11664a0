/**
 * Answers from the pmin/pmax tables, which hold the least and the greatest count of one group of
 * letters among the windows of each length. {@code BoundsCursor} lists those bounds for the whole
 * text, and {@code BoundsDecision} tells from them whether a query occurs.
 */
@NullMarked
package io.parikh.internal.search.bounds;

import org.jspecify.annotations.NullMarked;
