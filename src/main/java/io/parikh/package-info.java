/**
 * Finds every window of a text with a given letter composition. {@link io.parikh.IndexBuilder}
 * writes an index file, and {@link io.parikh.ParikhIndex} searches it.
 *
 * <p>Positions are 0-based and ranges are half-open. In statements of cost, n is the length of the
 * text, m that of the query, and sigma the number of distinct symbols. No argument may be null
 * unless it says so. The library needs no JVM flags, prints nothing and opens no network
 * connection.
 *
 * <p>This package and {@link io.parikh.model} are the public API. The others may change in any
 * release.
 */
@NullMarked
package io.parikh;

import org.jspecify.annotations.NullMarked;
