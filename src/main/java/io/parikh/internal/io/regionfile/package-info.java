/**
 * Reads files of regions, such as BED, GFF, VCF and other tables, for every command.
 *
 * <p>First the layout, which says what each column holds. {@code LayoutGuess} looks at the first
 * rows of a file and settles on a {@code RegionLayout}: from the user's {@code ChosenColumns}, the
 * file's {@code Declarations}, its titles ({@code TitledLayouts}, {@code KnownLayout}) or the shape
 * of its rows ({@code UntitledLayouts}). {@code Doubts} warns if the rows do not look as that
 * layout expects.
 *
 * <p>Then the rows. {@code RegionFile} streams them. {@code PlainBed} parses a simple row of BED
 * quickly and {@code RowParser} any other. {@code Placement} checks each against the {@code
 * Catalog} of the index's records, which knows their {@code Aliases}. {@code RegionText} reads
 * NAME:START-END.
 *
 * <p>Columns count from 0, and -1 is a column that the file lacks. Once parsed, every position is
 * 0-based and every end exclusive.
 */
@NullMarked
package io.parikh.internal.io.regionfile;

import org.jspecify.annotations.NullMarked;
