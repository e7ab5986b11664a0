/**
 * Reads files of queries. {@code QueryFileParser} tells the kinds apart: {@code FastaPatterns},
 * {@code MzTab}, a table, or a plain list. {@code OtherFormats} refuses files that only resemble
 * those.
 *
 * <p>For a table, {@code TableGuess} finds the header and {@code QueryTitles} picks the {@code
 * QueryColumns} from it. Both ask {@code QueryCells} what looks like a query. Every reader hands
 * its queries to a {@code QueryCollector}, which parses and checks them and counts the rows that
 * were skipped or rewritten, for the file's one warning.
 */
@NullMarked
package io.parikh.internal.io.queryfile;

import org.jspecify.annotations.NullMarked;
