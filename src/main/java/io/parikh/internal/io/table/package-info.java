/**
 * Reads the rows and cells of text tables, for the parsers of query, region and alias files. It
 * knows nothing of what the cells mean.
 *
 * <p>A {@code TableFile} gives the rows of a file. It takes lines from a {@code LineFile}, passes
 * over blank lines and comments, and has {@code QuotedCells} join the lines of a quoted cell. Its
 * {@code Head} shows the first rows and comments without consuming them, and finds a {@code Header}
 * among them. A {@code Separator} cuts a row into cells. A {@code Notice} collects what was assumed
 * or skipped into one warning. {@code PathList} reads a list of input paths, one a line.
 */
@NullMarked
package io.parikh.internal.io.table;

import org.jspecify.annotations.NullMarked;
