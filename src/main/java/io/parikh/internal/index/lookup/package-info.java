/**
 * The lookup tables, which {@code build --lengths} adds to answer exact queries of chosen lengths
 * without a scan. They list short windows of the text, called <i>cores</i>, under a key for their
 * composition. One table, for one length of core, is a {@link Tier}, and serves up to four query
 * lengths. That class has a worked example.
 *
 * <p>{@link TierChoice} picks the tables for a text. {@link LookupWriter} writes their section,
 * with a {@link TierWriter} for each, and {@link LookupTables} reads it.
 *
 * <p>The package may use {@code index.text} and what that uses.
 */
@NullMarked
package io.parikh.internal.index.lookup;

import org.jspecify.annotations.NullMarked;
