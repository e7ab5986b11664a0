/**
 * Counts the letters and the k-mers of regions. {@code Profiles} is the way in for letters. It has
 * a {@code Profiler} count a region of an index, in time that does not grow with the region's
 * length, or a {@code LetterTally} count a region that is read straight from a sequence file.
 * Either gives a {@code DnaComposition} or a {@code TextComposition}. {@code KmerCounter} counts
 * k-mers, and {@code Columns} says in which order the output lists the symbols.
 */
@NullMarked
package io.parikh.internal.analysis.profile;

import org.jspecify.annotations.NullMarked;
