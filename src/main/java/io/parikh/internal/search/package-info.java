/**
 * Finds the windows that match queries.
 *
 * <p>{@code query} compiles a query for one alphabet. The search methods are in {@code scan},
 * {@code lane}, {@code jumping}, {@code bounds} and, for many queries at once, {@code batch}. Their
 * hottest loops are in {@code kernel}. {@code plan} compares the costs of the methods, and {@code
 * run} carries a plan out, as the jobs and tasks of {@code task}.
 *
 * <p>{@code nearest} ranks windows by their distance from a composition, with methods of its own.
 */
@NullMarked
package io.parikh.internal.search;

import org.jspecify.annotations.NullMarked;
