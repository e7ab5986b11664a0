/**
 * The sections of an index that are derived from the text to make queries fast, each with its
 * reader and its writer. format-spec.md gives their layouts. All count positions in the symbol
 * string: all records end to end, without barriers such as N.
 *
 * <ul>
 *   <li>{@link Lanes} holds the text transposed, for scanning 512 windows at once.
 *   <li>{@link Envelopes} bounds running counts block by block, so that long queries skip blocks.
 *   <li>{@link WaveletTree} and {@link InvertedTable} give the counts of any prefix, for jumping.
 *   <li>{@link BinaryTables}, read through {@link BoundsTable}, hold the least and greatest count
 *       of one group at each window length.
 *   <li>{@link BaseCounts} and {@link CpgCounts} give the composition of a range of DNA.
 *   <li>{@link Fingerprints} is only checked, in files of release 1.0.
 * </ul>
 *
 * <p>The package may use {@code index.text} and what that uses.
 */
@NullMarked
package io.parikh.internal.index.structure;

import org.jspecify.annotations.NullMarked;
