/**
 * What a search method is, and the methods that need no package of their own: {@code WindowScan},
 * {@code EnvelopeScan} and {@code LookupScan}. A {@code Scan} reports matching windows to {@code
 * Hits}. If its speed depends on the text, it pays for its work from a {@code Credit}, at the
 * prices in {@code Costs}. One that only narrows the windows down has a {@code CandidateJudge}
 * count the rest. {@code WindowCounts} and {@code SlidingTally} count windows for scans and
 * analyses alike.
 *
 * <p>Positions count the symbols of the text without its barriers, from 0, and a window is known by
 * its start.
 */
@NullMarked
package io.parikh.internal.search.scan;

import org.jspecify.annotations.NullMarked;
