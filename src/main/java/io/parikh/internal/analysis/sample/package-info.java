/**
 * Draws matched backgrounds: random windows of the text with the length of a given region and a
 * similar composition. A window is <i>eligible</i> if its counts are within the tolerance and it is
 * <i>free</i>, which means that it overlaps no input region, excluded region or earlier draw.
 *
 * <p>For each region, {@link Sampler} has {@link Measures} work out the allowed ranges of counts, a
 * {@link Box}. {@link Pools} then tries random starts until one is eligible. Where many trials
 * fail, it draws from a smaller <i>pool</i>: a set of starts that still holds every eligible one.
 * {@link PoolFilter} makes a pool, with {@link BoxJudge} for the counts and {@link BlockedSpans}
 * for what is not free.
 *
 * <p>Positions are those of the symbol string: all records end to end, without barriers such as N.
 * The package may use {@code search.run}, {@code analysis.profile} and what they use.
 */
@NullMarked
package io.parikh.internal.analysis.sample;

import org.jspecify.annotations.NullMarked;
