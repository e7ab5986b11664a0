/**
 * Counts the letters and the words of regions. {@code Profiles} is the way in for letters. It has a
 * {@code Profiler} count a region of an index, in time that does not grow with its length, or a
 * {@code LetterTally} count one that comes straight from a sequence file. Either gives a {@code
 * DnaComposition} or a {@code TextComposition}. {@code KmerCounter} counts words, and {@code
 * Columns} says in which order symbols are listed.
 */
@NullMarked
package io.parikh.internal.analysis.profile;

import org.jspecify.annotations.NullMarked;
