/**
 * How many windows have each count. {@code Spectrum} takes a band of short lengths at a time
 * through {@code BlockPairs}, and any other length through a {@code SlidingTally}. {@code
 * ParikhSet} lists whole vectors in a {@code VectorTable}. {@code Coverage} says where windows lie.
 * It may use {@code profile} and what that uses.
 */
@NullMarked
package io.parikh.internal.analysis.spectrum;

import org.jspecify.annotations.NullMarked;
