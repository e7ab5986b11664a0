/**
 * Matched backgrounds. For each region the {@code Sampler} has {@code Measures} work out a {@code
 * Box} of counts, and draws starts at random until one is eligible. {@code Pools} keeps ever
 * smaller supersets of the eligible starts to draw from, which a {@code PoolFilter} makes with a
 * {@code BoxJudge} and the {@code BlockedSpans}. It may use {@code plan} and what that uses.
 */
@NullMarked
package io.parikh.internal.analysis.sample;

import org.jspecify.annotations.NullMarked;
