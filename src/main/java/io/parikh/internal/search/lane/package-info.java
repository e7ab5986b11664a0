/**
 * The search method for short queries, which slides 512 windows at once with bitwise instructions.
 * {@link LaneScan} has a worked example.
 *
 * <p>The text is cut into <i>tiles</i>, and a tile into 512 equal pieces, its <i>lanes</i>. One
 * window slides along each lane. <i>Row</i> r is the r-th symbol of every lane. A <i>plane</i> is
 * one bit of the symbols' numbers, so a row of one plane is 512 bits. The <i>product</i> of planes
 * is their bitwise AND.
 *
 * <p>{@link LaneCounters} turns a query into {@link LaneCounter}s that decide it exactly. Where
 * those would be too many, {@link LaneFilter} picks a few that dismiss most windows. {@link
 * LaneScan} loads a tile through {@link LaneRows}, runs the counters as a {@link CounterBank}, and
 * collects the windows that pass in a {@link LaneBitmap}.
 *
 * <p>The package may use {@code search.scan} and what that uses.
 */
@NullMarked
package io.parikh.internal.search.lane;

import org.jspecify.annotations.NullMarked;
