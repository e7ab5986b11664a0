/**
 * The bit-sliced scan, which slides 512 windows at once. {@code LaneCounters} turns criteria into
 * counters, and {@code LaneScan} runs them, as a {@code CounterBank}, over the rows of a tile. It
 * may use {@code scan} and what that uses.
 */
@NullMarked
package io.parikh.internal.search.lane;

import org.jspecify.annotations.NullMarked;
