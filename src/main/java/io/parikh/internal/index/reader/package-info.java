/**
 * Puts the sections of one index together. {@code Layout} says which sections a build writes,
 * {@code Sections} holds their readers, and {@code OpenIndex} keeps the file mapped while they are
 * used. {@code TemporarySections} builds some on demand, for a sequence file. {@code Selection} and
 * {@code Excerpt} narrow an index to regions, and {@code ShardSet} joins several indexes into one
 * text.
 *
 * <p>Positions here count the symbols of the symbol string, which is the text without its barriers.
 * A stretch is a barrier-free run of one record, a span is a range that a search looks at, and an
 * extent is the overlap of the two. {@code Locator} turns positions back into records and offsets.
 */
@NullMarked
package io.parikh.internal.index.reader;

import org.jspecify.annotations.NullMarked;
