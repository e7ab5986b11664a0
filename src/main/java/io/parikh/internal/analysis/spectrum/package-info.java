/**
 * The spectrum: for each window length, how many windows of the text have each count of a group of
 * symbols, such as GC.
 *
 * <p>{@link Spectrum} counts a run of consecutive short lengths in one pass with {@link
 * BlockPairs}, and any other length in a pass of its own with a {@code SlidingTally}. {@link
 * ParikhSet} counts windows by their whole vector of counts, in a {@link VectorTable}. For both,
 * {@link Coverage} cuts the selected regions into work for threads.
 *
 * <p>The package may use {@code analysis.profile}, {@code search.scan} and what they use.
 */
@NullMarked
package io.parikh.internal.analysis.spectrum;

import org.jspecify.annotations.NullMarked;
