/**
 * The composition of regions. A {@code Profiler} counts one in time that does not grow with its
 * length, and gives a {@code DnaComposition} or a {@code TextComposition}. {@code Columns} says in
 * which order symbols are listed. It may use {@code index} and what that uses.
 */
@NullMarked
package io.parikh.internal.analysis.profile;

import org.jspecify.annotations.NullMarked;
