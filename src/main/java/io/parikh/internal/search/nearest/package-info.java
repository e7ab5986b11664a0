/**
 * Ranks windows by their distance from a target composition.
 *
 * <p>{@link Classes} splits the symbols into sets that count together. A window's <i>surplus</i> is
 * the sum, over the classes, of how far its count is above the target's. That is the number of
 * symbols that would have to change, so the distance is the surplus over the length. It is kept
 * exact as a whole number, times the target's denominator.
 *
 * <p>{@link Nearest} takes one target after the other. A {@link CellSweep} cuts the shards into
 * tasks, in which a {@link ShardSearch} finds the best window of each <i>cell</i>: a record, or a
 * run of starts. Those windows stream out, or go to the {@link Leaders}, from which {@link
 * DisjointWindows} takes the ones that do not overlap. So the heap follows the number of windows
 * wanted, and not the text or its ties.
 *
 * <p>Within a cell, every window has to beat a {@link Threshold}. The {@link Slide} works out exact
 * distances. The {@link NearestPlan} may put a {@link Shortcut} before it, which dismisses whole
 * {@link Box}es of windows by lower bounds: {@link Probes} for a range of short lengths, and {@link
 * BlockDescent} for long windows.
 *
 * <p>The package may use {@code search.scan} and what that uses.
 */
@NullMarked
package io.parikh.internal.search.nearest;

import org.jspecify.annotations.NullMarked;
