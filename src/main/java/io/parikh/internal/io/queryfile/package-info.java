/**
 * Reads files of queries. {@code TableGuess} looks at the first lines and gives the {@code
 * QueryColumns} that {@code QueryFileParser} takes the cells from. It may use {@code table} and
 * {@code input}.
 */
@NullMarked
package io.parikh.internal.io.queryfile;

import org.jspecify.annotations.NullMarked;
