/**
 * Describes the composition of a text. Finding the windows that match a query is the job of {@code
 * search}.
 *
 * <p>{@code profile} counts the letters and k-mers of regions. {@code spectrum} counts how many
 * windows have each composition. {@code sample} draws random regions whose composition matches that
 * of given ones.
 */
@NullMarked
package io.parikh.internal.analysis;

import org.jspecify.annotations.NullMarked;
