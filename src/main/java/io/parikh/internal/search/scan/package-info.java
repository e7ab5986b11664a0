/**
 * The interface of a search method, and the methods that need no package of their own: {@link
 * WindowScan}, {@link EnvelopeScan} and {@link LookupScan}. A {@link Scan} reports matching windows
 * to {@link Hits}. If its speed depends on the text, it pays for its work from a {@link Credit}, at
 * the prices in {@link Costs}. A scan that only rules windows out has a {@link CandidateJudge}
 * decide those that are left. {@link WindowCounts} and {@link SlidingTally} count the symbols of
 * windows, for scans and analyses alike.
 *
 * <p>Positions count the symbols of the text without its barriers, from 0, and a window is known by
 * its start.
 */
@NullMarked
package io.parikh.internal.search.scan;

import org.jspecify.annotations.NullMarked;
